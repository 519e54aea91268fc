package dev.ohmic.formats.logs;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Gathers the notes of one read. */
final class LogNotesBuilder {
    private final List<String> choices = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private CyclerVendor maker = CyclerVendor.TABLE;

    void madeBy(CyclerVendor recognised) {
        maker = recognised;
    }

    CyclerVendor maker() {
        return maker;
    }

    void chose(String sentence) {
        choices.add(sentence);
    }

    void warn(String sentence) {
        warnings.add(sentence);
    }

    /** Says nothing of a count of zero. */
    void warn(String what, long count) {
        if (count > 0) {
            warn(String.format(Locale.ROOT, "%s: %,d.", what, count));
        }
    }

    LogNotes notes(long samples) {
        return new LogNotes(maker.title(), samples, choices, warnings);
    }
}
