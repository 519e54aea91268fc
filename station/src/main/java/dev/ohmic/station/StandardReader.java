package dev.ohmic.station;

import dev.ohmic.calibration.CalibrationException;
import dev.ohmic.calibration.Corrector;
import dev.ohmic.calibration.Standard;
import dev.ohmic.dsp.Correction;
import dev.ohmic.dsp.Spectrum;
import dev.ohmic.instrument.Analyser;
import dev.ohmic.instrument.DeviceException;
import dev.ohmic.instrument.Limits;
import dev.ohmic.instrument.Terminals;
import dev.ohmic.instrument.sim.CellModel;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Reads a short or a standard resistor on a station's device. A failure is a {@link CalibrationException}. */
final class StandardReader {
    /** Longer where most cells cross, so that the calibration adds little to a measurement's own noise. */
    private static final List<Band> BANDS = List.of(
            Band.SWEEP.get(0).longer(5),
            Band.SWEEP.get(1).longer(6),
            Band.SWEEP.get(2).longer(2),
            Band.SWEEP.get(3));

    private static final int SHORT_PASSES = 4;

    /** The widest range is the noisiest. */
    private static final int WIDE_PASSES = 2;

    /** One spectrum for each range that could be read, widest first, with the nominal AC coupling taken out. */
    record Reading(String device, boolean simulated, double couplingHz, List<Spectrum> ranges) {
        /** The bare ratio of the channels, which is what a {@link Corrector} starts from. */
        List<Spectrum> ratios() {
            Corrector nominal = Corrector.uncalibrated(couplingHz);
            return ranges.stream()
                    .map(spectrum -> new Spectrum(spectrum.points().stream()
                            .map(point -> new Correction(
                                            point.frequencyHz(),
                                            nominal.at(0, point.frequencyHz())
                                                    .gain()
                                                    .reciprocal(),
                                            Complex.ZERO)
                                    .apply(point))
                            .toList()))
                    .toList();
        }
    }

    private final Station station;
    private final Settings settings;
    private @Nullable Reading shorted;

    StandardReader(Station station, Settings settings) {
        this.station = station;
        this.settings = settings;
    }

    Reading shorted() {
        shorted = null;
        shorted = read(CellModel.resistor(0), BANDS);
        return shorted;
    }

    /** At the frequencies of the last short. */
    Reading standard(Standard standard) {
        return read(model(standard), BANDS);
    }

    /** A quick reading from 10 Hz to 10 kHz. It needs no earlier step. */
    Reading check(Standard standard) {
        return read(model(standard), BANDS.subList(0, 3));
    }

    private Reading read(CellModel simulated, List<Band> bands) {
        return station.withDevice((connection, cancelled) -> {
            connection.simulator().ifPresent(simulator -> simulator.place(simulated));
            try {
                return read(connection, bands, cancelled);
            } catch (RunFailure failure) {
                throw new CalibrationException(failure.advice());
            } catch (CancellationException stopped) {
                throw new CalibrationException(
                        "The step was cancelled and the current is off; start it again when ready.");
            } catch (DeviceException failure) {
                connection.lost(failure);
                throw new CalibrationException(String.valueOf(failure.getMessage()));
            }
        });
    }

    private Reading read(Connection connection, List<Band> bands, BooleanSupplier cancelled) {
        connection.choice().requireCalibratable();
        Analyser analyser = (Analyser) connection.open();
        if (shorted != null && !shorted.device().equals(analyser.identity().key())) {
            throw new CalibrationException("The device has changed since the short was measured; start again.");
        }
        Terminals terminals = analyser.sense();
        KelvinChecks.requireStandardInLoop(terminals);
        KelvinChecks.requireSafeVoltage(terminals, analyser.limits(), settings);
        Limits limits = analyser.limits();
        List<Spectrum> ranges = new ArrayList<>();
        for (int range = 0; range < limits.ranges().size(); range++) {
            Run run = new Run(
                    analyser,
                    Corrector.uncalibrated(limits.couplingHz()),
                    connection.mainsHz(analyser, settings, cancelled),
                    terminals.forceV(),
                    cancelled);
            // The short's noise goes straight into the smallest cells, which are measured on the narrowest range.
            int passes = shorted == null && range == limits.ranges().size() - 1
                    ? SHORT_PASSES
                    : bands.equals(BANDS) && range == 0 ? WIDE_PASSES : 1;
            double probeOhm = run.probeOhm();
            for (int pass = 0; pass < passes; pass++) {
                FixedMethods.sweep(run, probeOhm, range, pass == 0 ? bands : bands.subList(1, 3));
            }
            ranges.add(run.spectrum().merged());
        }
        return new Reading(analyser.identity().key(), analyser.isSimulated(), limits.couplingHz(), ranges);
    }

    private static CellModel model(Standard standard) {
        return new CellModel(0, standard.ohm(), standard.inductanceH(), List.of());
    }
}
