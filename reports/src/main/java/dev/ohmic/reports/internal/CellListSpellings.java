package dev.ohmic.reports.internal;

import dev.ohmic.formats.table.Heading;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The headings of a list of cells, as {@code Heading.key} writes them. Each column's names come in ranks, best first,
 * and two headings of the rank that is used are one too many.
 */
public final class CellListSpellings {
    public static final List<Set<String>> ID =
            List.of(Set.of("cellid"), Set.of("cell", "barcode", "serial", "serialnumber"), Set.of("id"));

    /** An import changes cells that are stored already, so it does not guess between the lesser names. */
    public static final List<Set<String>> IMPORTED_ID = List.of(
            ID.get(0),
            Stream.of(ID.get(1), ID.get(2), Set.of("cellname", "cellno", "cellnumber"))
                    .flatMap(Set::stream)
                    .collect(Collectors.toUnmodifiableSet()));

    public static final List<Set<String>> RS = List.of(Set.of("rs", "ohmicresistance"), Set.of("resistance"));
    public static final List<Set<String>> CAPACITY = List.of(Set.of("capacity", "cap", "dischargecapacity"));
    public static final List<Set<String>> NOTE =
            List.of(Set.of("note", "notes"), Set.of("comment", "comments", "remark", "remarks"));
    public static final List<Set<String>> SIMULATED = List.of(Set.of("simulated"));

    public record Column(int index, Heading heading, String unit) {}

    private CellListSpellings() {}

    public static boolean has(List<Heading> headings, List<Set<String>> names) {
        return headings.stream().anyMatch(heading -> names.stream().anyMatch(heading::isOneOf));
    }

    /** The columns, from 0, that have a name of the best rank present. */
    public static List<Column> find(List<Heading> headings, List<Set<String>> names) {
        return names.stream()
                .map(keys -> IntStream.range(0, headings.size())
                        .filter(index -> headings.get(index).isOneOf(keys))
                        .mapToObj(index -> new Column(
                                index, headings.get(index), headings.get(index).unit(keys)))
                        .toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }
}
