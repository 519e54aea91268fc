package dev.ohmic.station;

import dev.ohmic.dsp.NoiseSpectrum;
import dev.ohmic.instrument.Limits;
import dev.ohmic.method.internal.BenchNoise;
import dev.ohmic.method.internal.InterferenceAdvice;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a device hears on its sense leads with no current flowing.
 *
 * @param mainsHz the mains' true frequency; absent when no hum was heard
 * @param fullScaleV that of the narrowest range which the interference leaves usable, on which all this was heard
 * @param declaredVPerRootHz the white noise that the device calls typical of that range
 * @param spectrum with the lines in it
 * @param floor the noise between the lines
 * @param advice one sentence for each thing worth mending; none on a quiet bench
 */
public record NoiseSurvey(
        Instant heardAt,
        DeviceInfo device,
        @Nullable Double mainsHz,
        double fullScaleV,
        double declaredVPerRootHz,
        List<NoiseSpectrum.Bin> spectrum,
        List<NoiseSpectrum.Bin> floor,
        List<Line> lines,
        double spikesPerS,
        List<String> advice) {

    /** A steady tone. Its number among the harmonics of the mains is absent if it is not one of them. */
    public record Line(
            double frequencyHz, double peakV, @Nullable Integer harmonic, String name) {}

    public NoiseSurvey {
        spectrum = List.copyOf(spectrum);
        floor = List.copyOf(floor);
        lines = List.copyOf(lines);
        advice = List.copyOf(advice);
    }

    static NoiseSurvey of(BenchNoise noise, Limits limits, DeviceInfo device) {
        int range = noise.usableRanges() - 1;
        return new NoiseSurvey(
                Instant.now().truncatedTo(ChronoUnit.MILLIS),
                device,
                noise.mainsHz().isPresent() ? noise.mainsHz().getAsDouble() : null,
                limits.ranges().get(range).fullScaleV(),
                InterferenceAdvice.declaredVPerRootHz(limits, range),
                noise.spectrum(),
                noise.on(range, 0).floor(),
                noise.sources().stream()
                        .map(source -> new Line(
                                source.line().frequencyHz(),
                                source.line().peakV(),
                                source.harmonic() == 0 ? null : source.harmonic(),
                                InterferenceAdvice.name(source)))
                        .toList(),
                noise.spikesPerS(),
                InterferenceAdvice.advice(noise, limits));
    }
}
