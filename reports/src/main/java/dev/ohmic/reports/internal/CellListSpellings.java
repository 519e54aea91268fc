package dev.ohmic.reports.internal;

import dev.ohmic.formats.internal.Spellings;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The headings of a list of cells. A column of numbers may be headed by its unit alone. */
public final class CellListSpellings {
    public static final List<Set<String>> ID = Spellings.ranks("cells.id");
    public static final List<Set<String>> RS = Spellings.ranks("cells.rs");
    public static final List<Set<String>> CORRECTED_RS = Spellings.ranks("cells.corrected_rs");
    /** What builders call internal resistance comes from a 1 kHz meter, and is no Rs. */
    public static final List<Set<String>> R_1KHZ = Spellings.ranks("cells.r_1khz");

    public static final List<Set<String>> CAPACITY = Spellings.ranks("cells.capacity");
    public static final List<Set<String>> ESTIMATE = Spellings.ranks("cells.estimate");
    public static final List<Set<String>> ESTIMATE_UNCERTAINTY = Spellings.ranks("cells.estimate_uncertainty");
    public static final List<Set<String>> VOLTAGE = Spellings.ranks("cells.voltage");
    public static final List<Set<String>> NOTE = Spellings.ranks("cells.note");
    public static final List<Set<String>> GRADE = Spellings.ranks("cells.grade");
    public static final List<Set<String>> STATUS = Spellings.ranks("cells.status");
    public static final List<Set<String>> CHEMISTRY = Spellings.ranks("cells.chemistry");
    /** It may name a chemistry, or only a size. */
    public static final List<Set<String>> TYPE = Spellings.ranks("cells.type");

    private CellListSpellings() {}

    /** Each argument is a rank, with spaces between its names. */
    public static List<Set<String>> ranks(String... ranks) {
        return Stream.of(ranks).map(names -> Set.of(names.split(" ", -1))).toList();
    }
}
