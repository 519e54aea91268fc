package dev.ohmic.method.internal;

import dev.ohmic.dsp.Crossing;
import dev.ohmic.dsp.NoiseModel;
import dev.ohmic.instrument.Limits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;

/** Names what disturbs a bench, and says what to try. */
public final class InterferenceAdvice {
    /** A floor this many times the declared one more than doubles a run. */
    private static final double LOUD_RATIO = 1.5;

    /** Pickup from a transformer has died away by this harmonic. What goes on comes from something that switches. */
    private static final int LAST_HUM_HARMONIC = 7;

    private static final double NOTABLE_LINE_V = 3e-6;
    private static final double STRONG_HUM_V = 0.5e-3;

    private static final String HUM_CURE =
            "twist the sense leads, keep their loop small, and move them away from transformers and mains cables";
    private static final String BUZZ_CURE =
            "switch off dimmers, chargers and LED lamps nearby one at a time, and twist the sense leads";
    private static final String SPUR_CURE =
            "switch off switching supplies and screens nearby one at a time, and try a USB isolator or a laptop on its battery";
    private static final String FLOOR_CURE = "check the sense contacts and the board's supply, and shield the leads";

    private InterferenceAdvice() {}

    /** A few words on where a line comes from. */
    public static String name(BenchNoise.Source source) {
        if (source.harmonic() > 0) {
            return source.harmonic() == 1 ? "mains hum" : "mains harmonic " + source.harmonic();
        }
        double hz = source.line().frequencyHz();
        boolean usb =
                Math.abs(Math.IEEEremainder(hz, 1000)) < 1 + 2 * source.line().widthHz() && hz > 500;
        return usb ? "spur, probably USB frames" : "spur";
    }

    /** One sentence for each thing that is worth mending on this bench. None for a quiet one. */
    public static List<String> advice(BenchNoise noise, Limits limits) {
        List<String> advice = new ArrayList<>();
        int narrowest = noise.usableRanges() - 1;
        if (noise.usableRanges() < limits.ranges().size()) {
            advice.add(format(
                    "Hum of %s fills the quietest range, so small cells read less precisely; %s.",
                    volts(noise.peakV(narrowest)), HUM_CURE));
        } else {
            strongest(noise, source -> source.harmonic() > 0 && source.line().peakV() > STRONG_HUM_V)
                    .ifPresent(hum -> advice.add(format("There is strong pickup, %s; %s.", describe(hum), HUM_CURE)));
        }
        strongest(noise, InterferenceAdvice::isBuzz)
                .ifPresent(buzz -> advice.add(format(
                        "There is mains buzz, with high harmonics as strong as %s; %s.", describe(buzz), BUZZ_CURE)));
        strongest(noise, source -> source.harmonic() == 0 && source.line().peakV() > NOTABLE_LINE_V)
                .ifPresent(spur -> advice.add(
                        format("Lines that do not come from the mains reach %s; %s.", describe(spur), SPUR_CURE)));
        loudFloor(noise, limits, narrowest, 100).ifPresent(floor -> advice.add(floor + "; " + FLOOR_CURE + "."));
        if (noise.spikesPerS() > 0) {
            advice.add(
                    "There are spikes, which are left out of every reading; look for relays, motors or a poor ground.");
        }
        return advice;
    }

    /** What made this run longer, or its interval wider. */
    static List<String> warnings(BurstSequence run, Crossing.Found found) {
        BenchNoise noise = run.drive().noise();
        Limits limits = run.limits();
        int range = run.range();
        double hz = found.frequencyHz();
        double captureS = run.counted().stream()
                .mapToDouble(DemodulatedBurst::captureS)
                .max()
                .orElseThrow();
        NoiseModel model = noise.on(range, 0);
        double floorV = model.densityVPerRootHz(hz) / Math.sqrt(captureS);
        List<String> causes = new ArrayList<>();
        List<String> cures = new ArrayList<>();

        double narrowestV = limits.ranges().get(limits.ranges().size() - 1).fullScaleV();
        if (noise.peakV(range) > narrowestV / 2
                && found.rsOhm() * run.drive().maxBiasA() < narrowestV * 2
                && noise.mainsHz().isPresent()
                && strongest(noise, source -> source.line().peakV() > narrowestV / 4)
                        .isPresent()) {
            causes.add("hum of " + volts(noise.peakV(range)) + " at its peaks leaves little of the quietest range");
            cures.add(HUM_CURE);
        }
        boolean costly = model.toneNoiseV(hz, captureS) > LOUD_RATIO * floorV;
        double nearHz = Math.max(40, 2 / captureS);
        strongest(
                        noise,
                        source -> Math.abs(source.line().frequencyHz() - hz) < nearHz
                                && source.line().peakV() > 2 * floorV
                                && (costly || source.harmonic() == 0 || isBuzz(source)))
                .ifPresent(source -> {
                    causes.add(describe(source) + " lies beside the crossing");
                    cures.add(source.harmonic() == 0 ? SPUR_CURE : isBuzz(source) ? BUZZ_CURE : HUM_CURE);
                });
        loudFloor(noise, limits, range, hz).ifPresent(floor -> {
            causes.add("t" + floor.substring(1));
            cures.add(FLOOR_CURE);
        });
        return causes.isEmpty()
                ? List.of()
                : List.of("Interference made the run longer or its interval wider: " + String.join(", and ", causes)
                        + ". To lessen it, " + cures.get(0) + "; `ohmic doctor` shows more.");
    }

    private static Optional<String> loudFloor(BenchNoise noise, Limits limits, int range, double hz) {
        NoiseModel model = noise.on(range, 0);
        double ratio = model.densityVPerRootHz(hz) / declaredVPerRootHz(limits, range);
        boolean pink = model.densityVPerRootHz(hz) > 1.2 * model.densityVPerRootHz(2000);
        return ratio > LOUD_RATIO
                ? Optional.of(format(
                        "The %s at %.0f Hz is %.1f times what the device declares",
                        pink ? "1/f noise" : "noise", hz, ratio))
                : Optional.empty();
    }

    public static double declaredVPerRootHz(Limits limits, int range) {
        return limits.ranges().get(range).noiseV() / Math.sqrt(limits.sampleRateHz() / 2.0);
    }

    private static boolean isBuzz(BenchNoise.Source source) {
        return source.harmonic() > LAST_HUM_HARMONIC && source.line().peakV() > NOTABLE_LINE_V;
    }

    private static Optional<BenchNoise.Source> strongest(BenchNoise noise, Predicate<BenchNoise.Source> test) {
        return noise.sources().stream()
                .filter(test)
                .max(Comparator.comparingDouble(source -> source.line().peakV()));
    }

    private static String describe(BenchNoise.Source source) {
        return format(
                "%s at %.1f Hz (%s)",
                volts(source.line().peakV()), source.line().frequencyHz(), name(source));
    }

    private static String volts(double volts) {
        return volts >= 1e-3
                ? format("%.1f mV", volts * 1e3)
                : format(volts >= 1e-5 ? "%.0f µV" : "%.1f µV", volts * 1e6);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of its own.
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
