package dev.ohmic.dsp.internal.capacity;

import dev.ohmic.dsp.Spectrum;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One spectrum of a cell, which may have several.
 *
 * @param capacityAh as measured, never an estimate
 */
public record Specimen(
        String cellId,
        Spectrum spectrum,
        @Nullable Double rsOhm,
        @Nullable Double voltageV,
        @Nullable Double temperatureC,
        @Nullable Double capacityAh) {
    /** With its spectrum at the band's frequencies, if it covers them. */
    Optional<Specimen> within(Band band) {
        return band.of(spectrum)
                .map(sampled -> new Specimen(cellId, sampled, rsOhm, voltageV, temperatureC, capacityAh));
    }
}
