package dev.ohmic.formats.impedance;

import dev.ohmic.dsp.Burst;
import dev.ohmic.dsp.Capture;
import dev.ohmic.dsp.Correction;
import dev.ohmic.dsp.NoiseModel;
import dev.ohmic.dsp.NoiseSpectrum;
import dev.ohmic.formats.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Reads back what {@link Exports#capture} wrote. */
final class RecordingReader {
    private static final int MOST_NOISE_VALUES = 600;

    /** Weighting by the noise takes time in the cube of the samples. */
    private static final int MOST_WEIGHTED_SAMPLES = 1500;

    private static final int MOST_SUMMED_SAMPLES = 1_000_000;

    private RecordingReader() {}

    static Dataset read(Table table, ColumnLayout layout, ExportMetadata notes, DetailsBuilder findings) {
        List<Capture> captures = CaptureReader.captures(table, layout, null, findings);
        if (!notes.all("burst_" + (captures.size() + 1)).isEmpty()) {
            throw ExportMetadata.damaged("a burst is missing");
        }
        List<Burst> bursts = new ArrayList<>();
        for (Capture samples : captures) {
            int number = bursts.size() + 1;
            Fields burst =
                    new Fields(notes.all("burst_" + number).stream().findFirst().orElse(""));
            List<Correction> tones = notes.all("tone_" + number).stream()
                    .map(Fields::new)
                    .map(tone -> new Correction(
                            tone.number("frequency_hz"),
                            new Complex(tone.number("gain_re"), tone.number("gain_im")),
                            new Complex(tone.number("offset_re_ohm"), tone.number("offset_im_ohm"))))
                    .toList();
            if (samples.size() != burst.number("samples") || tones.size() != burst.number("tones")) {
                throw ExportMetadata.damaged("burst " + number + " has lost or gained samples or tones");
            }
            Capture.Folding folding = new Capture.Folding((int) burst.number("repeats"), burst.number("period_s"));
            if (folding.repeats() < 1
                    || folding.periodS() < 0
                    || burst.number("mains_hz") < 0
                    || tones.stream().anyMatch(tone -> tone.frequencyHz() <= 0)) {
                throw ExportMetadata.damaged("burst " + number + " has settings that cannot be");
            }
            Capture capture = new Capture(
                    CaptureReader.series(samples, samples::timeS),
                    CaptureReader.series(samples, samples::voltageV),
                    CaptureReader.series(samples, samples::currentA),
                    folding);
            bursts.add(new Burst(
                    ExportMetadata.unescape(burst.text("label")),
                    capture,
                    tones,
                    (int) burst.number("mains_hz"),
                    noise(notes, number, burst, capture)));
        }
        return new Dataset.Recording(bursts, findings.details(null, null, List.of()));
    }

    /** What the bench was heard to add. Exports of release 0.1.0 do not say. */
    private static @Nullable NoiseModel noise(ExportMetadata notes, int number, Fields burst, Capture capture) {
        if (!burst.note().contains("noise=heard")) {
            return null;
        }
        Fields noise =
                new Fields(notes.all("noise_" + number).stream().findFirst().orElse(""));
        double[] floorHz = noise.sizes("floor_hz");
        double[] density = noise.sizes("floor_v_per_sqrt_hz");
        double[] lineHz = noise.sizes("line_hz");
        double[] peakV = noise.sizes("line_peak_v");
        double[] widthHz = noise.sizes("line_width_hz");
        long periodPoints = Math.round(capture.folding().periodS() / (capture.timeS(1) - capture.timeS(0)));
        if (floorHz.length == 0
                || density.length != floorHz.length
                || peakV.length != lineHz.length
                || widthHz.length != lineHz.length
                || floorHz.length + lineHz.length > MOST_NOISE_VALUES
                || capture.size() > MOST_WEIGHTED_SAMPLES
                || (long) capture.size() * capture.folding().repeats() > MOST_SUMMED_SAMPLES
                || periodPoints < 2
                || capture.size() % periodPoints != 0) {
            throw ExportMetadata.damaged("burst " + number + " has settings that cannot be");
        }
        return new NoiseModel(
                IntStream.range(0, floorHz.length)
                        .mapToObj(bin -> new NoiseSpectrum.Bin(floorHz[bin], density[bin]))
                        .toList(),
                IntStream.range(0, lineHz.length)
                        .mapToObj(line -> new NoiseModel.Line(lineHz[line], peakV[line], widthHz[line]))
                        .toList());
    }

    /** A note of the form {@code name=value name=value}. */
    private record Fields(String note) {
        String text(String name) {
            return Arrays.stream(note.split(" ", -1))
                    .filter(field -> field.startsWith(name + "="))
                    .map(field -> field.substring(name.length() + 1))
                    .findFirst()
                    .orElseThrow(() -> ExportMetadata.damaged("a # line with " + name + " is missing"));
        }

        /** A list of numbers above zero, which may be empty. */
        double[] sizes(String name) {
            double[] values = Arrays.stream(text(name).split("/", -1))
                    .filter(each -> !each.isEmpty())
                    .mapToDouble(ExportMetadata::parseNumber)
                    .toArray();
            if (!Arrays.stream(values).allMatch(value -> value > 0 && value < 1e9)) {
                throw ExportMetadata.damaged("a value of " + name + " cannot be");
            }
            return values;
        }

        double number(String name) {
            return ExportMetadata.parseNumber(text(name));
        }
    }
}
