package dev.ohmic.web.files;

import dev.ohmic.formats.FormatException;
import dev.ohmic.formats.impedance.Dataset;
import dev.ohmic.formats.impedance.ImpedanceFiles;
import dev.ohmic.formats.impedance.ImpedancePreview;
import dev.ohmic.formats.impedance.ReadOptions;
import dev.ohmic.formats.logs.CyclerLogs;
import dev.ohmic.formats.logs.LogOptions;
import dev.ohmic.formats.logs.LogPreview;
import dev.ohmic.formats.models.ModelReader;
import dev.ohmic.formats.table.Rows;
import dev.ohmic.formats.table.internal.Preview;
import dev.ohmic.reports.internal.CellList;
import dev.ohmic.reports.internal.CellListSpellings;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Tells a file's kind by its content. The readers are the judges, so whatever they learn to read is recognised. */
final class Recogniser {
    private static final int TEXT_BYTES = 8 << 20;
    private static final Pattern MODEL = Pattern.compile("\"format\"\\s*+:\\s*+\"ohmic-thevenin\"");
    private static final Pattern CALIBRATION = Pattern.compile("\"format\"\\s*+:\\s*+\"ohmic-calibration\"");
    private static final Pattern PROFILE =
            Pattern.compile("(?m)^\\W?\\h*+(\\[\\[\\h*+grade\\h*+]]|grade\\h*+=\\h*+\\[)");

    private Recogniser() {}

    /**
     * What it may be: several kinds if the content leaves a doubt, and none if it gives no hint.
     *
     * @throws FormatException for a model that is not valid, and for a format that is not read
     */
    static Set<FileKind> kinds(byte[] content) {
        String text = new String(content, 0, Math.min(content.length, TEXT_BYTES), StandardCharsets.UTF_8);
        if (MODEL.matcher(text).find()) {
            ModelReader.read(content);
            return EnumSet.of(FileKind.MODEL);
        }
        if (CALIBRATION.matcher(text).find()) {
            return EnumSet.of(FileKind.CALIBRATION);
        }
        if (PROFILE.matcher(text).find()) {
            return EnumSet.of(FileKind.PROFILE);
        }
        Set<FileKind> kinds = byReading(content);
        if (!kinds.isEmpty()) {
            return kinds;
        }
        // If it cannot be opened, the reason helps and a question does not.
        Rows.open(new ByteArrayInputStream(content)).close();
        return byHeadings(content);
    }

    /** Empty if the file has no headings. */
    static String layout(byte[] content) {
        return unlessRefused(() -> LogPreview.of(content, null))
                .filter(preview -> preview.columns().stream()
                        .anyMatch(column -> !column.heading().isEmpty()))
                .map(Preview::layout)
                .orElse("");
    }

    private static Set<FileKind> byReading(byte[] content) {
        List<Dataset> datasets = unlessRefused(() -> Optional.of(ImpedanceFiles.read(content, ReadOptions.NONE)))
                .orElse(List.of());
        if (datasets.stream().anyMatch(Dataset.Recording.class::isInstance)) {
            return EnumSet.of(FileKind.CAPTURE);
        }
        CurrentTrace trace = new CurrentTrace();
        try {
            CyclerLogs.stream(
                    new ByteArrayInputStream(content),
                    LogOptions.NONE,
                    (rows, share) -> trace.hasRoom(),
                    sample -> trace.add(sample.timeS(), sample.currentA()));
        } catch (FormatException | CancellationException stopped) {
            // Its start tells a log, whatever follows.
        }
        int points = datasets.stream()
                .mapToInt(dataset -> dataset instanceof Dataset.Sweep sweep
                        ? sweep.spectrum().points().size()
                        : 0)
                .sum();
        if (points > 0) {
            // A potentiostat logs time, current and voltage beside each point. Many more rows than that are cycling.
            return trace.size() > 2 * points + 100
                    ? EnumSet.of(FileKind.SPECTRUM, FileKind.LOG)
                    : EnumSet.of(FileKind.SPECTRUM);
        }
        if (trace.size() == 0 && !datasets.isEmpty() && datasets.get(0) instanceof Dataset.Samples samples) {
            for (int n = 0; n < samples.capture().size(); n++) {
                trace.add(samples.capture().timeS(n), samples.capture().currentA(n));
            }
        }
        return trace.kinds();
    }

    private static Set<FileKind> byHeadings(byte[] content) {
        Set<FileKind> kinds = EnumSet.noneOf(FileKind.class);
        if (roles(() -> ImpedancePreview.of(content, null)).contains("frequency")) {
            kinds.add(FileKind.SPECTRUM);
        } else if (roles(() -> LogPreview.of(content, null)).contains("current")) {
            kinds.addAll(List.of(FileKind.CAPTURE, FileKind.LOG));
        }
        if (listsCells(content, List.of(CellListSpellings.RS, CellListSpellings.R_1KHZ))) {
            kinds.add(FileKind.CELLS);
        }
        if (listsCells(content, List.of(CellListSpellings.CAPACITY, CellListSpellings.NOTE))) {
            kinds.add(FileKind.CAPACITIES);
        }
        return kinds;
    }

    private static Set<String> roles(Supplier<Optional<Preview>> preview) {
        return unlessRefused(preview).map(Preview::roles).orElse(Set.of());
    }

    private static boolean listsCells(byte[] content, List<List<Set<String>>> anyOf) {
        return unlessRefused(() -> {
                    try (Rows rows = Rows.open(new ByteArrayInputStream(content))) {
                        return CellList.find(rows, anyOf);
                    }
                })
                .isPresent();
    }

    private static <T> Optional<T> unlessRefused(Supplier<Optional<T>> reading) {
        try {
            return reading.get();
        } catch (FormatException refused) {
            return Optional.empty();
        }
    }
}
