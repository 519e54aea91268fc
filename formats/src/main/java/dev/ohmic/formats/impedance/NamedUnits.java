package dev.ohmic.formats.impedance;

import dev.ohmic.formats.FormatException;
import dev.ohmic.formats.table.Heading;
import dev.ohmic.formats.table.Row;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Settles between the units of {@code --columns} and those that each table of a sheet states. The user has seen the
 * first table, so they may overrule it and those like it, but not a later one that states other units.
 */
final class NamedUnits {
    private final ColumnLayout named;
    private final DetailsBuilder findings;
    private @Nullable ColumnLayout first;

    NamedUnits(ColumnLayout named, DetailsBuilder findings) {
        this.named = named;
        this.findings = findings;
    }

    /** The layout of the next table, which has these lines above it. */
    ColumnLayout next(List<Row> title, List<Heading> headings) {
        ColumnLayout stated = stated(title, headings);
        ColumnLayout seen = first == null ? stated : first;
        first = seen;
        return named.withUnitsOf(headings).map(column -> {
            Column own = stated.required(column.role());
            Column earlier = seen.required(column.role());
            if (differ(own, earlier.orUnit(column.unit()))) {
                return column.withUnit(own.unit());
            }
            if (differ(own, column)) {
                findings.warn("--columns gives " + column.role().word() + " in " + Row.quote(column.unit())
                        + ", which was used, but the file states " + Row.quote(own.unit()) + ".");
            }
            return column;
        });
    }

    private ColumnLayout stated(List<Row> title, List<Heading> headings) {
        ColumnLayout headed = named.map(column -> column.withUnit("")).withUnitsOf(headings);
        try {
            ColumnLayout noted = new TableNotes(
                            title, headings, List.of(), new DetailsBuilder("", new ExportMetadata()))
                    .complete(headed);
            return headed.map(
                    column -> column.orUnit(noted.required(column.role()).unit()));
        } catch (FormatException several) {
            return headed;
        }
    }

    private static boolean differ(Column one, Column other) {
        return isKnown(one) && isKnown(other) && one.factor() != other.factor();
    }

    private static boolean isKnown(Column column) {
        return !column.unit().isEmpty() && column.hasKnownUnit();
    }
}
