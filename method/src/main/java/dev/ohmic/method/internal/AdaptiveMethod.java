package dev.ohmic.method.internal;

import dev.ohmic.dsp.CausalCurve;
import dev.ohmic.dsp.Crossing;
import dev.ohmic.dsp.CrossingMethod;
import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.dsp.NoiseModel;
import dev.ohmic.instrument.Excitation;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** A multisine finds the crossing roughly. Then all the current goes there, until Rs is known well enough. */
final class AdaptiveMethod {
    private static final double LOWEST_HZ = 10;

    /** How far beyond the surveyed band a crossing is aimed at, before the survey is widened instead. */
    private static final double AIMING_REACH = 1.7;

    /** A survey lasts until its tones are good to this share of the cell, or it has used its share of the time. */
    private static final double SURVEY_NOISE_SHARE = 0.004;

    private static final double SURVEY_TIME_SHARE = 0.12;

    /** Kept back from focusing for as long as chatter is not ruled out. */
    private static final double CONTACT_TIME_SHARE = 0.3;

    /** While a burst settles, nothing watches the contacts. On a new kind of cell that weighs more than the time. */
    private static final double NEW_CELL_WAIT_COST = 3;

    private static final double SHORT_RUN_S = 0.7;

    /** The time limit of a quick run, whatever was set. */
    private static final double QUICK_S = 1;

    /** Bands that clipped and were played again must not cost Rs and the contacts their time. */
    private static final double LEAST_AFTER_SPECTRUM_S = 0.25;

    /** A cell is like the last one when its size is within this ratio, and it crosses in or near the bracket. */
    private static final double LIKE_RATIO = 1.45;

    private static final double BRACKET_REACH = 1.3;

    /** What is kept of a cell for the sake of the next. It steers the bursts, and never enters a result. */
    record LastCell(double probeOhm, double crossingHz, double rsOhm, double signalV) {}

    private final BurstSequence run;
    private final RunRequest request;
    private final ContactWatch contacts;
    private final LineWatch lines;
    private final double probeOhm;
    private final int range;
    private double waitCost = 1;

    /** The excitation that this search may use, and what came before it and is not counted against that. */
    private double allowedS;

    private double spectrumS;

    /** What the bias step is reckoned from, where no survey has watched it. */
    private double stepSizeOhm;

    private final Deque<MultisineBand> lowSurveys = new ArrayDeque<>(MultisineBand.LOW_SURVEYS);
    private final Deque<MultisineBand> highSurveys = new ArrayDeque<>(List.of(MultisineBand.HIGH_SURVEY));

    AdaptiveMethod(BurstSequence run, RunRequest request, LineWatch lines, double probeOhm) {
        this.run = run;
        this.request = request;
        this.contacts = new ContactWatch(run);
        this.lines = lines;
        this.probeOhm = probeOhm;
        range = run.drive().quietestRange(probeOhm);
        allowedS = request.timeLimitS();
        stepSizeOhm = probeOhm;
    }

    /** Looks for the crossing where the last cell had it, and tells whether it is there. */
    boolean provesLike(LastCell last) {
        MultisineBand bracket = MultisineBand.bracket(last.crossingHz(), run.limits());
        // A crossing far below 1 kHz would make the bracket larger than the surveys that it saves.
        if (!isAlike(probeOhm, last.probeOhm())
                || !bracket.isSmall(run.limits())
                || bracket.durationS() > leftS() / 2) {
            return false;
        }
        survey(bracket, new DriveLevel.Load(1.05 * probeOhm, 1.1 * probeOhm));
        return run.fit().curve().crossing(BRACKET_REACH) instanceof Crossing.Found found
                && isAlike(found.rsOhm(), last.rsOhm());
    }

    private static boolean isAlike(double one, double other) {
        return one < LIKE_RATIO * other && other < LIKE_RATIO * one;
    }

    void survey() {
        waitCost = NEW_CELL_WAIT_COST;
        survey(MultisineBand.SURVEY, new DriveLevel.Load(1.15 * probeOhm, 1.45 * probeOhm));
    }

    /** The quick method's survey is a spectrum in its own right, and the search has what is left of its second. */
    void surveySpectrum() {
        FixedMethods.quick(run, probeOhm, range);
        lowSurveys.clear();
        spectrumS = run.excitationS();
        allowedS = Math.max(LEAST_AFTER_SPECTRUM_S, QUICK_S - spectrumS);
        stepSizeOhm = run.fit().curve().at(50).norm();
    }

    private void survey(MultisineBand band, DriveLevel.Load load) {
        double toneV = probeOhm
                * run.drive().peakA(range, load)
                / Math.sqrt(1.5 * band.cycles().size());
        MultisineBand fitted = band.quietEnough(
                run.drive().noise().on(range, probeOhm),
                run.limits(),
                SURVEY_NOISE_SHARE * toneV,
                Math.min(
                        leftS(),
                        Math.min(SURVEY_TIME_SHARE * allowedS, run.limits().maxExcitationS() / 2)));
        run.play(fitted.on(run.limits()), range, load);
    }

    /** Goes on from a survey, a bracket or a spectrum, and tells whether the time ran out. */
    boolean finish() {
        boolean outOfTime = refine();
        // A run that found no crossing must not blame the cell for a loose contact either.
        contacts.settle(request.strategy(), spectrumS + allowedS);
        return outOfTime;
    }

    /** A second can be too short to convict a contact, so one that has given cause is watched beyond it. */
    void settleDoubt(double moreS) {
        contacts.settleDoubt(request.strategy(), moreS);
    }

    LastCell remembered(Crossing.Found found) {
        List<DemodulatedBurst> playedBursts = run.counted();
        double biasA = playedBursts.get(playedBursts.size() - 1).excitation().biasA();
        return new LastCell(probeOhm, found.frequencyHz(), found.rsOhm(), found.rsOhm() * biasA);
    }

    private boolean refine() {
        while (true) {
            lines.lookIntoSurprises();
            CausalCurve curve = run.fit().curve();
            DoubleUnaryOperator ohmAt = hz -> curve.at(hz).norm();
            Crossing crossing = curve.crossing(AIMING_REACH);
            if (contacts.isSuspect() && contacts.check(range, ohmAt, leftS())) {
                continue;
            }
            if (!(crossing instanceof Crossing.Found found)) {
                MultisineBand wider = (crossing == Crossing.Outside.BELOW ? lowSurveys : highSurveys).poll();
                if (wider == null || !wider.fits(run.limits())) {
                    return false;
                }
                if (wider.durationS() > leftS()) {
                    return true;
                }
                widen(wider);
                continue;
            }
            if (found.frequencyHz() < LOWEST_HZ / 1.3
                    || found.frequencyHz() > 1.1 * run.limits().maxToneHz()) {
                return false;
            }
            double goalOhm = request.precision() * Math.abs(found.rsOhm());
            double intervalOhm = Objects.requireNonNull(found.uncertaintyOhm());
            boolean focused = run.counted().stream().anyMatch(played -> played.isFor(UnitExcitation.Purpose.FOCUS));
            boolean precise = focused && intervalOhm <= goalOhm && isMeasured(found.frequencyHz());
            boolean clear = contacts.isClear(intervalOhm);
            // After a spectrum, the first focus alone could take all that is left.
            double keptS = clear || (!focused && spectrumS == 0) ? 0 : CONTACT_TIME_SHARE * allowedS;
            // After a short run that nearly ruled out chatter, a little more at the crossing serves both ends.
            boolean wanted = !precise || (!clear && usedS() < SHORT_RUN_S);
            if (wanted && focus(curve, found.frequencyHz(), goalOhm, precise ? usedS() / 4 : 0, leftS() - keptS)) {
                continue;
            }
            if (clear || !contacts.check(range, ohmAt, leftS())) {
                return !precise;
            }
        }
    }

    /** Whether the crossing lies among the tones played, or as good as on the outermost. */
    private boolean isMeasured(double hz) {
        List<ImpedancePoint> points = run.fit().spectrum().points();
        return hz > points.get(0).frequencyHz() / CrossingMethod.REACH
                && hz < points.get(points.size() - 1).frequencyHz() * CrossingMethod.REACH;
    }

    private void widen(MultisineBand band) {
        List<ImpedancePoint> points = run.fit().spectrum().points();
        double ohm = MultisineBand.LOW_SURVEYS.contains(band)
                ? FixedMethods.modulusADecadeBelow(points.get(0))
                : 1.3 * points.get(points.size() - 1).modulusOhm();
        survey(band, new DriveLevel.Load(ohm, stepOhm(band.settleS())));
    }

    /** Plays one more burst, unless there is no time for it. */
    private boolean focus(CausalCurve curve, double hz, double goalOhm, double wantedS, double availableS) {
        double ohm = curve.at(hz).norm();
        DriveLevel drive = run.drive();
        NoiseModel noise = drive.noise().on(range, ohm);
        double leastS = Math.max(wantedS, contacts.stillToWatchS());
        DoubleFunction<DriveLevel.Load> loadAfter = settleS -> new DriveLevel.Load(1.02 * ohm, stepOhm(settleS));
        double oneSecondA =
                Crossing.COVERAGE_95 * Math.hypot(1, curve.slopeAt(hz)) * noise.densityVPerRootHz(hz) / goalOhm;
        // The bias step's fastest decays must pass. Waiting longer still frees more of the range for the tone.
        double settleS = DoubleStream.of(0, 0.002, 0.004, 0.007, 0.012, 0.02, 0.035)
                .map(moreS -> Math.max(0.002, 0.7 / hz) + moreS)
                .boxed()
                .min(Comparator.comparingDouble(waitS -> waitCost * waitS
                        + Math.max(
                                leastS,
                                Math.min(
                                        availableS / 2,
                                        1.25 * Math.pow(oneSecondA / drive.peakA(range, loadAfter.apply(waitS)), 2)))))
                .orElseThrow();
        DriveLevel.Load load = loadAfter.apply(settleS);
        double seenA = drive.peakA(range, load) * run.channelGain(range, hz);
        // Rounding to whole cycles can lengthen a burst a little.
        Optional<UnitExcitation> next = FocusTarget.choose(
                        curve,
                        hz,
                        goalOhm,
                        new FocusTarget.Conditions(noise, seenA, run.limits().maxToneHz()),
                        leastS,
                        0.9 * availableS - settleS)
                .map(target -> FocusTiming.plan(target, settleS, drive.peakA(range, load), noise, run.limits()));
        if (next.isEmpty()) {
            return false;
        }
        Excitation planned = drive.excitation(next.get(), range, 1, drive.mustSettle(range, load));
        if (planned.durationS(run.limits()) > availableS) {
            return false;
        }
        // If the bench has changed, the caller's next round plans afresh.
        if (lines.isQuietAt(planned.frequenciesHz(run.limits()).get(0), ohm * seenA * request.precision())) {
            run.play(next.get(), range, load);
        }
        return true;
    }

    /** The survey that has watched the bias step for longest knows it best. */
    private double stepOhm(double sinceS) {
        return run.counted().stream()
                .filter(played -> played.isFor(UnitExcitation.Purpose.SURVEY))
                .filter(played -> played.burst().capture().folding().repeats() == 1
                        && played.burst().capture().timeS(0) < 0.02)
                .max(Comparator.comparingDouble(DemodulatedBurst::captureS))
                .map(played -> played.stepOhm(sinceS))
                .orElse(run.likelyStepOhm(stepSizeOhm, sinceS));
    }

    private double leftS() {
        return allowedS - usedS();
    }

    private double usedS() {
        return run.excitationS() - spectrumS;
    }
}
