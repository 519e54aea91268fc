package dev.ohmic.formats.logs;

import dev.ohmic.formats.FormatException;
import dev.ohmic.formats.table.Row;
import dev.ohmic.formats.table.Table;
import dev.ohmic.formats.table.internal.Preview;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A cycler log's first rows. Not API: it gives an internal type. */
public final class LogPreview {
    private LogPreview() {}

    public static Optional<Preview> of(byte[] content, @Nullable String part) {
        return Preview.of(content, part, false, sheet -> new Preview.View(sheet, LogPreview::meanings));
    }

    private static List<Preview.Meaning> meanings(List<Row> title, Table table, List<Row> ahead) {
        LogLayout layout;
        try {
            // With the clock, its unit and the probe that the rows bear out.
            layout = new LogRows(table, title, ahead, LogOptions.NONE, new LogNotesBuilder()).layout();
        } catch (FormatException refused) {
            layout = LogLayout.of(table.headings());
        }
        if (layout.counterElectrode() != null) {
            // The cell's voltage is a difference, and one electrode's column would pass for it.
            layout.settle(LogField.VOLTAGE, null);
        }
        List<Preview.Meaning> meanings = new ArrayList<>();
        for (LogField field : NamedColumns.NAMEABLE) {
            LogColumn column = layout.column(field);
            if (column != null) {
                meanings.add(new Preview.Meaning(column.index(), field.word(), column.unit()));
            }
        }
        return meanings;
    }
}
