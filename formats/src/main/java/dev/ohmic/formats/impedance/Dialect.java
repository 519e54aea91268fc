package dev.ohmic.formats.impedance;

import dev.ohmic.formats.table.Rows;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** An instrument's way of wrapping a table of impedances. To add one, implement this and list it in {@link Dialects}. */
interface Dialect {
    String name();

    /** Decides by the file's first rows, each joined by spaces and in lower case. */
    boolean recognises(List<String> head);

    /** Strips and rewrites what the table reader would not understand. */
    default Rows unwrap(Rows rows, Consumer<String> warnings) {
        return rows;
    }

    /** The units that the format defines but does not write. */
    default Map<ColumnRole, String> units() {
        return Map.of(
                ColumnRole.FREQUENCY,
                "Hz",
                ColumnRole.RE,
                "ohm",
                ColumnRole.IM,
                "ohm",
                ColumnRole.MODULUS,
                "ohm",
                ColumnRole.PHASE,
                "deg");
    }

    /** Whether only the instrument writes this, so that its signs are right and it never holds a capture. */
    default boolean isDistinctive() {
        return true;
    }

    static boolean starts(List<String> head, String prefix) {
        return head.stream().anyMatch(line -> line.startsWith(prefix));
    }
}
