package dev.ohmic.formats.impedance;

import dev.ohmic.formats.FormatException;
import dev.ohmic.formats.table.Row;
import dev.ohmic.formats.table.Table;
import dev.ohmic.formats.table.internal.Preview;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A spectrum's or a capture's first rows, out of their instrument's wrapping. Not API: it gives an internal type. */
public final class ImpedancePreview {
    private static final List<ColumnRole> PARTS = List.of(ColumnRole.FREQUENCY, ColumnRole.RE, ColumnRole.IM);
    private static final List<ColumnRole> POLAR = List.of(ColumnRole.FREQUENCY, ColumnRole.MODULUS, ColumnRole.PHASE);
    private static final List<ColumnRole> SAMPLES = List.of(ColumnRole.TIME, ColumnRole.CURRENT, ColumnRole.VOLTAGE);

    private static final int SAMPLE_ROWS = 500;

    private ImpedancePreview() {}

    public static Optional<Preview> of(byte[] content, @Nullable String part) {
        return Preview.of(content, part, true, sheet -> {
            Dialect dialect = Dialects.of(sheet);
            return new Preview.View(
                    SheetReader.plain(dialect, sheet, null, warning -> {}),
                    (title, table, ahead) ->
                            meanings(title, table, ahead.subList(0, Math.min(SAMPLE_ROWS, ahead.size())), dialect));
        });
    }

    private static List<Preview.Meaning> meanings(List<Row> title, Table table, List<Row> sample, Dialect dialect) {
        List<Series> spectra = SideBySide.of(table.headings(), sample);
        ColumnLayout layout = needed((spectra.isEmpty()
                        ? ColumnLayout.of(table.headings())
                        : spectra.get(0).layout())
                .withDefaultUnits(dialect.units()));
        try {
            layout = dialect.isDistinctive() ? layout : byNumbers(layout, table, sample);
            TableNotes notes =
                    new TableNotes(title, table.headings(), sample, new DetailsBuilder("", new ExportMetadata()));
            ColumnLayout noted = notes.complete(layout);
            layout = layout.map(column -> {
                Column whole = noted.required(column.role());
                return column.orUnit(whole.unit() + (whole.areaCm2() == 1 ? "" : ".cm2"));
            });
        } catch (FormatException unclear) {
            // The headings are all there is to go by.
        }
        return layout.columns().stream()
                .map(column -> new Preview.Meaning(
                        column.index(),
                        (column.negated() ? "-" : "") + column.role().word(),
                        column.unit()))
                .toList();
    }

    /** Only the columns that one reading needs, since the others would have to be unpicked. */
    private static ColumnLayout needed(ColumnLayout layout) {
        boolean parts = layout.has(ColumnRole.RE) || layout.has(ColumnRole.IM);
        boolean polar = layout.has(ColumnRole.MODULUS) && layout.has(ColumnRole.PHASE);
        List<ColumnRole> roles = layout.hasParts() || (parts && !polar)
                ? PARTS
                : polar || layout.has(ColumnRole.FREQUENCY) ? POLAR : SAMPLES;
        return new ColumnLayout(roles.stream()
                .flatMap(role -> layout.columns().stream()
                        .filter(column -> column.role() == role && ColumnNames.isUnit(column.unit(), role))
                        .limit(1))
                .toList());
    }

    /** Named columns are taken at their word, so the sign that the reader would reverse is reversed here. */
    private static ColumnLayout byNumbers(ColumnLayout named, Table table, List<Row> sample) {
        ColumnGuess guess = new ColumnGuess(table, sample);
        ColumnLayout layout = named.isSpectrum() || named.isCapture()
                ? named
                : guess.layouts().stream()
                        .findFirst()
                        .filter(found -> table.headings().isEmpty()
                                || found.columns().stream()
                                        .noneMatch(column -> column.unit().isEmpty()))
                        .orElse(named);
        Row first = sample.get(0);
        if (!layout.isSpectrum()
                || first.unterminated()
                || !layout.columns().stream().allMatch(column -> first.isNumber(column.index()))
                || layout.columns().get(0).read(table, first, 1) <= 0) {
            return layout;
        }
        Column last = layout.columns().get(2);
        return last.negated() || (last.role() == ColumnRole.PHASE && last.unit().isEmpty())
                ? layout
                : guess.signed(layout);
    }
}
