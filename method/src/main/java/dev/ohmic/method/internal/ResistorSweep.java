package dev.ohmic.method.internal;

import dev.ohmic.calibration.Corrector;
import dev.ohmic.dsp.Spectrum;
import dev.ohmic.instrument.Limits;
import dev.ohmic.instrument.Terminals;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** Reads the shorts and standards of one calibration over the whole band, on every range that the bench leaves usable. */
public final class ResistorSweep {
    /** How many times a sweep's usual length each band gets, from the top down. Most cells cross in the second. */
    public enum Step {
        /** The short's noise goes straight into the smallest cells, which are measured on the narrowest range. */
        SHORT(List.of(1.5, 4.25, 1.0, 1.0), 1, 4),
        STANDARD(List.of(4.0, 4.25, 1.0, 1.0), 3, 1),
        CHECK(List.of(0.7, 3.0), 2, 1);

        @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
        private final List<Double> factors;

        private final int widestPasses;
        private final int narrowestPasses;

        Step(List<Double> factors, int widestPasses, int narrowestPasses) {
            this.factors = factors;
            this.widestPasses = widestPasses;
            this.narrowestPasses = narrowestPasses;
        }
    }

    private static final double CONTACT_TIME_S = 0.2;

    /** Those of the last short, since the standard must be read at the same frequencies. */
    private List<MultisineBand> shortsBands = List.of();

    /** One spectrum for each range, widest first, with the nominal AC coupling taken out. */
    public List<Spectrum> read(Step step, BenchMemory memory, RunRequest request, BooleanSupplier cancelled) {
        Limits limits = memory.analyser().limits();
        Terminals terminals = memory.analyser().sense();
        KelvinChecks.requireStandardInLoop(terminals);
        KelvinChecks.requireSafeVoltage(terminals, limits, request);
        BenchNoise noise = memory.listener.listen(false, cancelled);
        int ranges = noise.usableRanges();
        List<MultisineBand> bands = step == Step.STANDARD
                ? shortsBands
                : MultisineBand.SWEEP.stream()
                        .map(band -> band.clearOf(noise.on(ranges - 1, 0), limits))
                        .toList();
        shortsBands = step == Step.SHORT ? bands : shortsBands;
        // A device with many ranges must do in the same time, though its slowest bands cannot be shortened.
        double share = Math.min(1, 4.0 / (ranges * ranges));
        List<MultisineBand> timed = IntStream.range(0, step.factors.size())
                .mapToObj(index -> bands.get(index).longer(share * step.factors.get(index)))
                .filter(band -> band.fits(limits))
                .toList();

        List<Spectrum> spectra = new ArrayList<>();
        for (int range = 0; range < ranges; range++) {
            BurstSequence run = new BurstSequence(
                    memory.listener,
                    Corrector.uncalibrated(limits.couplingHz()),
                    ranges,
                    terminals.forceV(),
                    request,
                    cancelled);
            try {
                double ohm = ImpedanceProbe.ohm(run);
                FixedMethods.sweep(run, ohm, range, timed);
                int passes =
                        Math.max(range == 0 ? step.widestPasses : 1, range == ranges - 1 ? step.narrowestPasses : 1);
                for (int pass = 1; pass < passes; pass++) {
                    run.play(timed.get(1).on(limits), range, FixedMethods.settled(run, 1.05 * ohm, timed.get(1)));
                }
                new ContactWatch(run).watch(range, hz -> ohm, CONTACT_TIME_S);
            } catch (RunFailure failure) {
                if (failure.kind() == RunFailure.Kind.OVERLOAD && range > 0) {
                    break;
                }
                throw failure;
            }
            spectra.add(DemodulatedBurst.spectrumOf(run.counted()).merged());
        }
        return spectra;
    }
}
