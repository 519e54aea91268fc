package dev.ohmic.formats.impedance;

import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.formats.FormatException;
import dev.ohmic.formats.table.Row;
import dev.ohmic.formats.table.Rows;
import dev.ohmic.formats.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Decides what a text file or one sheet holds, and hands it to the right reader. */
final class SheetReader {
    private static final String NAME_THEM =
            "Name the columns with --columns, as in frequency,re,im or _,frequency,modulus,phase:rad or time,current,voltage.";
    private static final Map<ColumnRole, String> SI = Map.of(
            ColumnRole.FREQUENCY,
            "Hz",
            ColumnRole.RE,
            "ohm",
            ColumnRole.IM,
            "ohm",
            ColumnRole.MODULUS,
            "ohm",
            ColumnRole.VOLTAGE,
            "V",
            ColumnRole.CURRENT,
            "A");
    private static final ColumnLayout USUAL = new ColumnLayout(List.of(
            new Column(ColumnRole.FREQUENCY, 0, "Hz", false),
            new Column(ColumnRole.RE, 1, "ohm", false),
            new Column(ColumnRole.IM, 2, "ohm", false)));

    private final ExportMetadata notes;
    private final Dialect dialect;
    private final DetailsBuilder findings;
    private final Rows rows;
    private final ReadOptions options;

    SheetReader(Rows sheet, ReadOptions options) {
        if (sheet.peek(0) == null) {
            throw new FormatException("The file is empty. Export it again.");
        }
        notes = ExportMetadata.read(sheet);
        dialect = Dialects.of(sheet);
        findings = new DetailsBuilder(
                notes.isOurs(ExportMetadata.CAPTURE)
                        ? "Ohmic capture"
                        : notes.isOurs(ExportMetadata.SPECTRUM) ? "Ohmic spectrum" : dialect.name(),
                notes);
        rows = dialect.unwrap(sheet, findings::warn);
        // Our own exports need no help, and in a batch the options are meant for other files.
        this.options = notes.provenance() == null ? options : ReadOptions.NONE;
    }

    List<Dataset> read() {
        ColumnLayout named = options.columns();
        if (named != null) {
            Table table = Table.startingAt(rows, named::fits)
                    .orElseThrow(() -> new FormatException(
                            "No row has numbers in the columns that --columns names. Check their order and count."));
            ColumnLayout layout = named.withUnitsOf(table.headings())
                    .withDefaultUnits(dialect.units())
                    .withDefaultUnits(SI);
            return layout.isSpectrum()
                    ? sweeps(table, layout, SpectrumReader.Authority.USER)
                    : CaptureReader.read(table, layout, options.sampleRateHz(), findings);
        }
        Optional<Table> found =
                Table.find(rows, headings -> ColumnLayout.of(headings).isSpectrum());
        if (found.isEmpty() && !dialect.isDistinctive()) {
            found = Table.find(rows, headings -> ColumnLayout.of(headings).isCapture());
        }
        return found.isPresent() ? headed(found.get()) : unnamed();
    }

    private List<Dataset> headed(Table table) {
        ColumnLayout layout = layout(table);
        if (notes.isOurs(ExportMetadata.CAPTURE) && layout.isCapture() && layout.has(ColumnRole.TIME)) {
            return List.of(RecordingReader.read(table, layout, notes, findings));
        }
        if (layout.isCapture()) {
            if (layout.has(ColumnRole.BURST) && notes.provenance() != null) {
                throw ExportMetadata.damaged("its first line or its time column is missing");
            }
            return CaptureReader.read(table, layout, options.sampleRateHz(), findings);
        }
        return sweeps(
                table,
                layout,
                notes.provenance() != null
                        ? SpectrumReader.Authority.OHMIC
                        : dialect.isDistinctive()
                                ? SpectrumReader.Authority.INSTRUMENT
                                : SpectrumReader.Authority.HEADER);
    }

    private List<Dataset> unnamed() {
        Table table = Table.startingAt(
                        rows,
                        row -> row.cells().size() > 1
                                && row.isMostlyNumbers()
                                && (!dialect.isDistinctive() || row.cells().size() > 2))
                .orElseThrow(() -> new FormatException(
                        dialect.isDistinctive()
                                ? "This " + dialect.name()
                                        + " file holds no spectrum. Choose a file from an impedance measurement."
                                : "The file holds no table of numbers. Export the spectrum or capture as CSV."));
        if (table.headings().isEmpty() && dialect.isDistinctive()) {
            throw new FormatException("This " + dialect.name() + " file has lost its header. " + NAME_THEM);
        }
        if (!table.headings().isEmpty()) {
            ColumnLayout layout = layout(table);
            String missing = !layout.has(ColumnRole.FREQUENCY)
                    ? "no frequency, nor voltage and current"
                    : "neither real and imaginary parts nor modulus and phase";
            String seen = table.headings().stream()
                    .limit(8)
                    .map(heading -> Row.quote(heading.text()))
                    .collect(Collectors.joining(", "));
            throw new FormatException("The header (" + seen + (table.headings().size() > 8 ? ", ..." : "") + ") names "
                    + (dialect.isDistinctive() && !layout.has(ColumnRole.FREQUENCY) ? "no frequency" : missing) + ". "
                    + NAME_THEM);
        }
        if (notes.provenance() != null) {
            return sweeps(table, USUAL, SpectrumReader.Authority.OHMIC);
        }
        List<ImpedancePoint> sample = new ArrayList<>();
        for (Row row : rows.head(500)) {
            if (row.isNumber(0)
                    && row.isNumber(1)
                    && row.isNumber(2)
                    && !row.unterminated()
                    && table.number(row, 0) > 0) {
                sample.add(new ImpedancePoint(table.number(row, 0), table.number(row, 1), table.number(row, 2)));
            }
        }
        Optional<String> objection = SpectrumPlausibility.objection(sample);
        if (objection.isPresent()) {
            throw new FormatException("The file has no header, and was not taken as frequency, Re and Im because "
                    + objection.get() + ". " + NAME_THEM);
        }
        findings.warn(
                "The file has no header, so its columns were taken as frequency in hertz, then Re and Im in ohms. If that is wrong, name them with --columns.");
        return sweeps(table, USUAL, SpectrumReader.Authority.NOBODY);
    }

    private List<Dataset> sweeps(Table table, ColumnLayout layout, SpectrumReader.Authority authority) {
        SpectrumRows collected = new SpectrumRows(findings);
        for (Row header = collected.collect(table, layout); header != null; ) {
            Table next = Table.under(header, rows);
            header = collected.collect(next, authority == SpectrumReader.Authority.USER ? layout : layout(next));
        }
        Double promised = authority == SpectrumReader.Authority.OHMIC ? notes.number("rows") : null;
        if (promised != null
                && collected.groups().stream()
                                .mapToInt(group -> group.readings().size())
                                .sum()
                        != promised) {
            throw ExportMetadata.damaged("it has lost or gained rows");
        }
        return SpectrumReader.read(collected.groups(), authority, findings);
    }

    private ColumnLayout layout(Table table) {
        return ColumnLayout.of(table.headings()).withDefaultUnits(dialect.units());
    }
}
