package dev.ohmic.cli.doctor;

import dev.ohmic.cli.common.TextTable;
import dev.ohmic.dsp.NoiseModel;
import dev.ohmic.dsp.NoiseSpectrum;
import dev.ohmic.station.NoiseSurvey;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A noise survey for people. */
final class NoiseText {
    /** With the doctor's indent and the scale, the plot fits 80 columns. */
    private static final int COLUMNS = 48;

    private static final int ROWS_PER_DECADE = 2;
    private static final int LINES_OF_A_KIND = 3;

    private NoiseText() {}

    static String summary(NoiseSurvey survey) {
        Double mainsHz = survey.mainsHz();
        return (mainsHz == null
                        ? "No mains hum is heard."
                        : String.format(Locale.ROOT, "The mains is at %.2f Hz.", mainsHz))
                + " On the ±" + volts(survey.fullScaleV(), 2) + " range the floor at 1 kHz is "
                + volts(floor(survey).densityVPerRootHz(1000), 2)
                + "/√Hz, and the device declares " + volts(survey.declaredVPerRootHz(), 2) + "/√Hz."
                + (survey.device().simulated() ? " It is SIMULATED." : "");
    }

    /** Log-log. The floor is filled, and each line rises from it to the height that it has in the spectrum. */
    static List<String> plot(NoiseSurvey survey) {
        List<NoiseSpectrum.Bin> bins = survey.spectrum();
        double lowHz = bins.get(0).frequencyHz();
        double step = Math.log(bins.get(bins.size() - 1).frequencyHz() / lowHz) / (COLUMNS - 1);
        NoiseModel floor = floor(survey);
        int[] floorRows = new int[COLUMNS];
        Arrays.setAll(floorRows, column -> row(floor.densityVPerRootHz(lowHz * Math.exp(column * step))));
        int[] topRows = floorRows.clone();
        char[] marks = new char[COLUMNS];
        for (NoiseSurvey.Line line : survey.lines()) {
            int column =
                    (int) Math.max(0, Math.min(COLUMNS - 1, Math.round(Math.log(line.frequencyHz() / lowHz) / step)));
            int top = Math.max(floorRows[column] + 1, row(densityNear(bins, line.frequencyHz())));
            topRows[column] = Math.max(topRows[column], top);
            marks[column] = line.harmonic() == null || marks[column] == '!' ? '!' : '|';
        }
        int declared = row(survey.declaredVPerRootHz());
        int lowest = Math.min(declared, Arrays.stream(floorRows).min().orElseThrow());
        int highest = Math.max(declared + 1, Arrays.stream(topRows).max().orElseThrow());

        List<String> rows = new ArrayList<>();
        for (int row = highest; row >= lowest; row--) {
            String scale = row % ROWS_PER_DECADE == 0 ? volts(Math.pow(10, (double) row / ROWS_PER_DECADE), 1) : "";
            StringBuilder text = new StringBuilder(String.format("%6s  ", scale));
            for (int column = 0; column < COLUMNS; column++) {
                text.append(row <= floorRows[column] ? '#' : row <= topRows[column] ? marks[column] : ' ');
            }
            rows.add(text.toString().stripTrailing());
        }
        StringBuilder axis = new StringBuilder("  /√Hz  ");
        int left = axis.length();
        for (int hz = 10; Math.log(hz / lowHz) / step < COLUMNS; hz *= 10) {
            long gap = left + Math.round(Math.log(hz / lowHz) / step) - axis.length();
            if (gap >= 0) {
                axis.append(" ".repeat((int) gap)).append(hz < 1000 ? "^" + hz + " Hz" : "^" + hz / 1000 + " kHz");
            }
        }
        rows.add(axis.toString());
        rows.add(" ".repeat(left) + "# floor   | mains   ! other lines");
        return rows;
    }

    /** The strongest from the mains, then the strongest others, which hum would otherwise crowd out. */
    static List<String> lines(NoiseSurvey survey) {
        List<List<String>> rows = Stream.of(true, false)
                .flatMap(mains -> survey.lines().stream()
                        .filter(line -> (line.harmonic() != null) == mains)
                        .sorted(Comparator.comparingDouble(NoiseSurvey.Line::peakV)
                                .reversed())
                        .limit(LINES_OF_A_KIND))
                .map(line -> List.of(
                        String.format(Locale.ROOT, "%7.1f Hz", line.frequencyHz()),
                        String.format("%7s peak", volts(line.peakV(), 2)),
                        line.name()))
                .toList();
        if (rows.isEmpty()) {
            return List.of("No line stands out of the floor.");
        }
        int more = survey.lines().size() - rows.size();
        return Stream.concat(
                        TextTable.align(rows).lines(),
                        more == 0 ? Stream.empty() : Stream.of("With --json it lists " + more + " more."))
                .toList();
    }

    private static NoiseModel floor(NoiseSurvey survey) {
        return new NoiseModel(survey.floor(), List.of());
    }

    /** The higher of the two bins around a frequency. */
    private static double densityNear(List<NoiseSpectrum.Bin> bins, double hz) {
        return bins.stream()
                .sorted(Comparator.comparingDouble(bin -> Math.abs(bin.frequencyHz() - hz)))
                .limit(2)
                .mapToDouble(NoiseSpectrum.Bin::densityVPerRootHz)
                .max()
                .orElseThrow();
    }

    /** A dead input has no noise, and so no logarithm. */
    private static int row(double densityVPerRootHz) {
        return (int) Math.round(ROWS_PER_DECADE * Math.log10(Math.max(1e-9, densityVPerRootHz)));
    }

    private static String volts(double volts, int digits) {
        BigDecimal rounded = BigDecimal.valueOf(volts).round(new MathContext(digits));
        double size = rounded.doubleValue();
        int thousands = size >= 1 ? 0 : size >= 1e-3 ? 1 : size >= 1e-6 ? 2 : 3;
        return rounded.movePointRight(3 * thousands).toPlainString()
                + List.of(" V", " mV", " µV", " nV").get(thousands);
    }
}
