package dev.ohmic.station;

import dev.ohmic.calibration.CalibrationException;
import dev.ohmic.calibration.Corrector;
import dev.ohmic.calibration.Standard;
import dev.ohmic.dsp.Correction;
import dev.ohmic.dsp.Spectrum;
import dev.ohmic.instrument.Analyser;
import dev.ohmic.instrument.DeviceException;
import dev.ohmic.method.internal.ResistorSweep;
import dev.ohmic.method.internal.RunFailure;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Reads a short or a standard resistor on a station's device. A failure is a {@link CalibrationException}. */
final class StandardReader {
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

    private final ResistorSweep sweep = new ResistorSweep();
    private final Station station;
    private final Settings settings;
    private @Nullable Reading shorted;

    StandardReader(Station station, Settings settings) {
        this.station = station;
        this.settings = settings;
    }

    Reading shorted() {
        shorted = null;
        shorted = read(0, 0, ResistorSweep.Step.SHORT);
        return shorted;
    }

    /** At the frequencies of the last short. */
    Reading standard(Standard standard) {
        return read(standard.ohm(), standard.inductanceH(), ResistorSweep.Step.STANDARD);
    }

    /** A quick reading from 100 Hz to 10 kHz. It needs no earlier step. */
    Reading check(Standard standard) {
        return read(standard.ohm(), standard.inductanceH(), ResistorSweep.Step.CHECK);
    }

    private Reading read(double ohm, double inductanceH, ResistorSweep.Step step) {
        return station.withDevice((connection, cancelled) -> {
            connection.virtual().ifPresent(device -> device.placeResistor(ohm, inductanceH));
            try {
                return read(connection, step, cancelled);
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

    private Reading read(DeviceConnection connection, ResistorSweep.Step step, BooleanSupplier cancelled) {
        connection.choice().requireCalibratable();
        Analyser analyser = (Analyser) connection.open();
        if (shorted != null && !shorted.device().equals(analyser.identity().key())) {
            throw new CalibrationException("The device has changed since the short was measured; start again.");
        }
        List<Spectrum> ranges = sweep.read(step, connection.memoryOf(analyser), settings.request(), cancelled);
        return new Reading(
                analyser.identity().key(),
                analyser.isSimulated(),
                analyser.limits().couplingHz(),
                ranges);
    }
}
