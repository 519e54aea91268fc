package dev.ohmic.dsp;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One stretch of excitation as it was captured, with all that is needed to demodulate it again.
 *
 * @param label what it was for, such as {@code probe} or {@code multisine}
 * @param tones the frequencies played, each with its correction
 * @param mainsHz 50 or 60
 * @param noise what the bench was heard to add. Without it, the lock-in assumes a modest hum at {@code mainsHz}
 */
public record Burst(
        String label,
        Capture capture,
        List<Correction> tones,
        int mainsHz,
        @Nullable NoiseModel noise) {
    /** The label of a burst that only sized the cell, and has no part in its spectrum. */
    public static final String PROBE = "probe";

    public Burst(String label, Capture capture, List<Correction> tones, int mainsHz) {
        this(label, capture, tones, mainsHz, null);
    }

    public Burst {
        tones = List.copyOf(tones);
    }

    public List<Double> frequenciesHz() {
        return tones.stream().map(Correction::frequencyHz).toList();
    }
}
