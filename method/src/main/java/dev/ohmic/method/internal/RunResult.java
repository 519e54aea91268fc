package dev.ohmic.method.internal;

import dev.ohmic.dsp.Crossing;
import dev.ohmic.dsp.CrossingMethod;
import dev.ohmic.dsp.Spectrum;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a run that did not fail found out, before the calibration's own uncertainty is added.
 *
 * @param strategy the one that was used
 * @param crossing absent when a meter gives only R at 1 kHz
 * @param slope dR/dX at the crossing, where there is one
 * @param range the voltage range that the points were measured on
 * @param outOfTime whether the time limit ended an adaptive run
 */
public record RunResult(
        RunRequest.Strategy strategy,
        Spectrum spectrum,
        @Nullable Crossing crossing,
        CrossingMethod crossingMethod,
        double slope,
        @Nullable Double r1kHzOhm,
        int range,
        boolean outOfTime,
        String message,
        List<String> warnings) {}
