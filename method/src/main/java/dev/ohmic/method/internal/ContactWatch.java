package dev.ohmic.method.internal;

import dev.ohmic.dsp.Burst;
import dev.ohmic.dsp.CausalCurve;
import dev.ohmic.dsp.Chatter;
import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.dsp.NoiseModel;
import dev.ohmic.dsp.WeightedLockIn;
import dev.ohmic.instrument.Response;
import dev.ohmic.instrument.Timing;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A sequential test for a moving contact. A run goes on until its bursts either show chatter or rule out any that would
 * spoil the reading. See {@link Chatter} for how that is told from interference.
 */
final class ContactWatch {
    /** A contact can sit still in the wrong place for a while, so every run watches it for at least this long. */
    private static final double SHORTEST_WATCH_S = 0.054;

    /** This much of it is with a lone tone, which shows chatter far better than a multisine does. */
    private static final double SHORTEST_TONE_WATCH_S = 0.045;

    /** One step of a contact, or a bang of interference, makes a burst this surprising. Only a longer watch tells which. */
    private static final double SHAKEN_SIGMAS = 25;

    private static final double SHAKEN_WATCH_S = 0.25;

    /** Bursts on a steady contact seldom get this surprising. */
    private static final double ODD_SIGMAS = 8;

    /** The fixed methods watch for longer than this, and need no more of any kind. */
    private static final double AMPLE_WATCH_S = 0.9;

    /** Chatter adds about its rms size to Rs. This share of Rs is what every run sets out to exclude. */
    private static final double SPOILING_SHARE = 0.002;

    /** Chatter of this many times the interval would still not make the reading wrong. */
    private static final double BORNE_INTERVALS = 1.35;

    private static final double RULED_OUT_LOG_ODDS = -4;

    /** Once the time is up, this much is enough to leave the interval as it is. */
    private static final double UNLIKELY_LOG_ODDS = -2.5;

    private static final double SUSPECT_LOG_ODDS = 5;
    private static final double CERTAIN_LOG_ODDS = 14;

    /** Both are under {@link #CERTAIN_LOG_ODDS}: one odd burst may be a click, whereas chatter goes on. */
    private static final double MOST_FROM_A_TONE = 9;

    /** A distorting sink can pass for chatter in a multisine. */
    private static final double MOST_FROM_A_MULTISINE = 4;

    /** Noise that is this surprising without current, and this share as surprising as with it, is interference. */
    private static final double HEARD_SIGMAS = 3.5;

    private static final double HEARD_SHARE = 0.45;

    private static final double FIRST_CHECK_S = 0.04;
    private static final double LONGEST_CHECK_S = 0.26;
    private static final double BLOCK_S = 0.0046;
    private static final int POINTS_PER_CYCLE = 5;

    /** A smaller cell, or a short, is judged as if it were this large: what that lets pass is under a microohm. */
    private static final double SMALLEST_OHM = 0.4e-3;

    private final BurstSequence run;
    private final List<Integer> usedDecimations = new ArrayList<>();
    private int overruns;

    ContactWatch(BurstSequence run) {
        this.run = run;
    }

    /** After each burst. The last word goes to the same capture with no current, in which a contact can do nothing. */
    static void requireSteady(BurstSequence run) {
        List<DemodulatedBurst> playedBursts = run.playedBursts();
        DemodulatedBurst last = playedBursts.get(playedBursts.size() - 1);
        if (last.points().size() != 1 || !isCertain(playedBursts)) {
            return;
        }
        Response silent = run.listener().withoutCurrent(last.excitation(), run.cancelled());
        Burst burst = last.burst();
        WeightedLockIn lockIn = new WeightedLockIn(
                new Burst(burst.label(), silent.capture(), burst.tones(), burst.mainsHz(), burst.noise()));
        if (lockIn.surpriseSigmas() < Math.max(HEARD_SIGMAS, HEARD_SHARE * last.surpriseSigmas())) {
            throw contactMoved();
        }
    }

    static boolean isCertain(List<DemodulatedBurst> playedBursts) {
        return logOdds(playedBursts) > CERTAIN_LOG_ODDS;
    }

    static RunFailure contactMoved() {
        return new RunFailure(
                RunFailure.Kind.BAD_CONTACT,
                "A contact moved during the run; hold the probes still and measure again.");
    }

    private static Chatter chatter(List<DemodulatedBurst> playedBursts) {
        Chatter sum = Chatter.NO_EVIDENCE;
        for (DemodulatedBurst played : playedBursts) {
            sum = sum.and(played.chatter(), played.points().size() == 1 ? MOST_FROM_A_TONE : MOST_FROM_A_MULTISINE);
        }
        return sum;
    }

    private static double logOdds(List<DemodulatedBurst> playedBursts) {
        return chatter(playedBursts).logOdds(SPOILING_SHARE / 2 * cellOhm(playedBursts));
    }

    private static double cellOhm(List<DemodulatedBurst> playedBursts) {
        return Math.max(
                SMALLEST_OHM,
                playedBursts.stream()
                        .filter(played -> played.chatter() != Chatter.NO_EVIDENCE)
                        .flatMap(played -> played.points().stream())
                        .mapToDouble(ImpedancePoint::modulusOhm)
                        .min()
                        .orElse(0));
    }

    double stillToWatchS() {
        boolean shaken = run.playedBursts().stream()
                .anyMatch(played -> played.points().size() == 1 && played.surpriseSigmas() > SHAKEN_SIGMAS);
        double allS = watchedS(Integer.MAX_VALUE);
        return allS > AMPLE_WATCH_S
                ? 0
                : Math.max((shaken ? SHAKEN_WATCH_S : SHORTEST_WATCH_S) - allS, SHORTEST_TONE_WATCH_S - watchedS(1));
    }

    private double watchedS(int mostTones) {
        return run.playedBursts().stream()
                .filter(played -> played.chatter() != Chatter.NO_EVIDENCE
                        && played.points().size() <= mostTones)
                .mapToDouble(DemodulatedBurst::captureS)
                .sum();
    }

    /** The interval that also covers any chatter which the bursts could not rule out. */
    static double coveringOhm(List<DemodulatedBurst> playedBursts, double intervalOhm) {
        return coveringOhm(playedBursts, intervalOhm, UNLIKELY_LOG_ODDS);
    }

    private static double coveringOhm(List<DemodulatedBurst> playedBursts, double intervalOhm, double mostLogOdds) {
        double ruledOutOhm = chatter(playedBursts).ruledOutOhm(mostLogOdds);
        return ruledOutOhm <= SPOILING_SHARE * cellOhm(playedBursts)
                ? intervalOhm
                : Math.max(intervalOhm, Math.min(cellOhm(playedBursts), ruledOutOhm / BORNE_INTERVALS));
    }

    boolean isClear(double intervalOhm) {
        return stillToWatchS() < 0.05 * SHORTEST_WATCH_S
                && coveringOhm(run.playedBursts(), intervalOhm, RULED_OUT_LOG_ODDS) == intervalOhm
                && !isSuspect();
    }

    boolean isSuspect() {
        return logOdds(run.playedBursts()) > SUSPECT_LOG_ODDS;
    }

    /**
     * Watches for up to this much longer if anything speaks for chatter. Gross chatter widens the interval until the
     * contacts seem clear beside it, so a run that was shaken more than once gets all of the time.
     */
    void settleDoubt(RunRequest.Strategy strategy, double forS) {
        double untilS = run.excitationS() + forS;
        if (surprisedBursts(SHAKEN_SIGMAS) > 1) {
            CausalCurve curve = run.fit().curve();
            while (check(run.range(), hz -> curve.at(hz).norm(), untilS - run.excitationS())) {
                // Chatter that goes on ends the run.
            }
        } else if (isSuspect() || surprisedBursts(ODD_SIGMAS) > 0) {
            settle(strategy, untilS);
        }
    }

    private long surprisedBursts(double sigmas) {
        return run.playedBursts().stream()
                .filter(played -> played.surpriseSigmas() > sigmas)
                .count();
    }

    /** Checks until the contacts are clear or the time is up. */
    void settle(RunRequest.Strategy strategy, double untilS) {
        CausalCurve curve = run.fit().curve();
        double intervalOhm = RsEstimator.intervalOhm(run, strategy);
        while (!isClear(intervalOhm) && check(run.range(), hz -> curve.at(hz).norm(), untilS - run.excitationS())) {
            // Each check is longer than the last.
        }
    }

    /** Checks once, and again for as long as a contact is suspect. */
    void watch(int range, DoubleUnaryOperator ohmAt, double forS) {
        double untilS = run.excitationS() + forS;
        while (check(range, ohmAt, untilS - run.excitationS()) && isSuspect()) {
            // Chatter that goes on ends the run.
        }
    }

    /** Plays one burst where the bench is quietest, if there is time. A suspect contact gets two more even if not. */
    boolean check(int range, DoubleUnaryOperator ohmAt, double availableS) {
        double lengthS = Math.min(
                Math.min(LONGEST_CHECK_S, FIRST_CHECK_S * Math.pow(2, usedDecimations.size())),
                0.85 * availableS - 0.005);
        if (lengthS < FIRST_CHECK_S / 2) {
            if (!isSuspect() || overruns++ >= 2) {
                return false;
            }
            lengthS = FIRST_CHECK_S;
        }
        int rateHz = run.limits().sampleRateHz();
        double settleS = Math.max(0.005, lengthS / 8);
        double stepOhm = run.likelyStepOhm(ohmAt.applyAsDouble(100), settleS);
        IntToDoubleFunction hzOf = decimation -> (double) rateHz / POINTS_PER_CYCLE / decimation;
        IntFunction<DriveLevel.Load> loadOf =
                decimation -> new DriveLevel.Load(1.1 * ohmAt.applyAsDouble(hzOf.applyAsDouble(decimation)), stepOhm);
        NoiseModel noise = run.drive().noise().on(range, cellOhm(run.playedBursts()));
        int decimation = IntStream.rangeClosed(1, rateHz / POINTS_PER_CYCLE / 400)
                .filter(each ->
                        hzOf.applyAsDouble(each) <= Math.min(4000, run.limits().maxToneHz()))
                .boxed()
                // A line that has come since the bench was heard cannot be beside every frequency.
                .max(Comparator.comparingDouble(each -> run.drive().peakA(range, loadOf.apply(each))
                        * run.channelGain(range, hzOf.applyAsDouble(each))
                        / blockNoiseV(noise, hzOf.applyAsDouble(each))
                        * Math.pow(0.8, Collections.frequency(usedDecimations, each))))
                .orElseThrow();
        usedDecimations.add(decimation);
        double hz = hzOf.applyAsDouble(decimation);
        int repeats = (int) Math.ceil(BLOCK_S * hz);
        Timing timing = new Timing(
                (int) (settleS * rateHz), decimation, POINTS_PER_CYCLE, repeats, (int) (lengthS * hz / repeats));
        run.play(UnitExcitation.probe(timing), range, loadOf.apply(decimation));
        return true;
    }

    /** Chatter is told from block to block, so lines leak in as they do into a capture of that length. */
    private static double blockNoiseV(NoiseModel noise, double hz) {
        return Math.hypot(noise.toneNoiseV(hz, BLOCK_S), noise.toneNoiseV(hz, 1.1 * BLOCK_S));
    }
}
