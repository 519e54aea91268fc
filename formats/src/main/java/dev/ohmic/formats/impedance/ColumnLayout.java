package dev.ohmic.formats.impedance;

import dev.ohmic.formats.FormatException;
import dev.ohmic.formats.table.Heading;
import dev.ohmic.formats.table.Row;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which column holds what. */
final class ColumnLayout {
    private final List<Column> columns;

    ColumnLayout(List<Column> columns) {
        this.columns = List.copyOf(columns);
    }

    static ColumnLayout of(List<Heading> headings) {
        List<Column> columns = new ArrayList<>();
        for (int index = 0; index < headings.size(); index++) {
            Heading heading = headings.get(index);
            for (ColumnRole role : ColumnRole.values()) {
                boolean negated = heading.isOneOf(role.keys(true));
                if (negated || heading.isOneOf(role.keys(false))) {
                    columns.add(new Column(role, index, heading.unit(role.keys(negated)), negated));
                    break;
                }
            }
        }
        return new ColumnLayout(columns);
    }

    /** This layout, with the header's units where it names none. */
    ColumnLayout withUnitsOf(List<Heading> headings) {
        List<Column> completed = new ArrayList<>();
        for (Column column : columns) {
            Set<String> keys = new HashSet<>(column.role().keys(false));
            keys.addAll(column.role().keys(true));
            String unit = column.index() < headings.size()
                    ? headings.get(column.index()).unit(keys)
                    : "";
            // A misleading header is why columns get named, so only a unit of the right kind counts.
            completed.add(column.role().factor(unit).isPresent() ? column.orUnit(unit) : column);
        }
        return new ColumnLayout(completed);
    }

    ColumnLayout withDefaultUnits(Map<ColumnRole, String> units) {
        return new ColumnLayout(columns.stream()
                .map(column -> column.orUnit(units.getOrDefault(column.role(), "")))
                .toList());
    }

    boolean has(ColumnRole role) {
        for (Column column : columns) {
            if (column.role() == role) {
                return true;
            }
        }
        return false;
    }

    boolean hasParts() {
        return has(ColumnRole.RE) && has(ColumnRole.IM);
    }

    boolean isSpectrum() {
        return has(ColumnRole.FREQUENCY) && (hasParts() || (has(ColumnRole.MODULUS) && has(ColumnRole.PHASE)));
    }

    boolean isCapture() {
        return !has(ColumnRole.FREQUENCY) && has(ColumnRole.VOLTAGE) && has(ColumnRole.CURRENT);
    }

    /** Whether the row has numbers in most of these columns. */
    boolean fits(Row row) {
        return 2
                        * columns.stream()
                                .filter(column -> row.isNumber(column.index()))
                                .count()
                > columns.size();
    }

    /** The column that the result depends on, where two candidates are one too many. */
    Column required(ColumnRole role) {
        List<Column> all =
                columns.stream().filter(column -> column.role() == role).toList();
        List<Column> usable = all.stream().filter(Column::hasKnownUnit).toList();
        if (usable.size() > 1) {
            throw new FormatException("Columns " + (usable.get(0).index() + 1) + " and "
                    + (usable.get(1).index() + 1) + " could both be " + role.word()
                    + ". Choose with --columns, writing _ for each column to skip.");
        }
        return (usable.isEmpty() ? all : usable).get(0);
    }

    @Nullable
    Column optional(ColumnRole role) {
        for (Column column : columns) {
            if (column.role() == role && column.hasKnownUnit()) {
                return column;
            }
        }
        return null;
    }
}
