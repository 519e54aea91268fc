package dev.ohmic.formats.impedance;

import dev.ohmic.formats.FormatException;
import dev.ohmic.formats.table.Clock;
import dev.ohmic.formats.table.Row;
import dev.ohmic.formats.table.Table;
import org.jspecify.annotations.Nullable;

/** Gives each sample its time: from {@code --sample-rate} where that is given, or else from the time column. */
final class SampleTimes {
    private final @Nullable Double sampleRateHz;
    private final @Nullable Column column;
    private final Clock clock;
    private final DetailsBuilder findings;

    SampleTimes(ColumnLayout layout, @Nullable Double sampleRateHz, DetailsBuilder findings) {
        this.sampleRateHz = sampleRateHz;
        this.findings = findings;
        column = sampleRateHz == null ? layout.required(ColumnRole.TIME) : null;
        clock = column == null ? new Clock(0, 1) : new Clock(column.index(), column.factor());
    }

    double seconds(Table table, Row row, int sample) {
        if (sampleRateHz != null) {
            return sample / sampleRateHz;
        }
        double seconds = clock.seconds(table, row);
        if (sample == 0 && column != null && column.unit().isEmpty() && row.isNumber(column.index())) {
            // The years 1982 to 2064 as a spreadsheet counts them.
            if (seconds > 30_000 && seconds < 60_000) {
                throw new FormatException(
                        "The time has no unit, and may be seconds or a spreadsheet's dates. Give --sample-rate, or write time:s or time:days in --columns.");
            }
            findings.warn(
                    "The file gives no unit of time, so seconds were assumed. Every frequency rests on that column: if it is wrong, give --sample-rate.");
        }
        return seconds;
    }
}
