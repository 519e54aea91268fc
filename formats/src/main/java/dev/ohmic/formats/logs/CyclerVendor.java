package dev.ohmic.formats.logs;

import dev.ohmic.formats.table.Heading;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** Whose export a header looks like. Columns are found by name whoever wrote them: this only vouches for the sign. */
enum CyclerVendor {
    ARBIN("Arbin", "datapoint", "cycleindex", "testtime"),
    MACCOR("Maccor", "rec", "step"),
    NEWARE("Neware", "datapoint", "totaltime"),
    DIGATRON("Digatron", "progtime", "status"),
    BITRODE("Bitrode", "exclude", "mode"),
    BIOLOGIC("BioLogic", "time/s", "nschanges"),
    BASYTEC("Basytec", "~time", "command"),
    NOVONIX("Novonix", "runtime", "potential", "steptype"),
    BDF("Battery Data Format", "testtime/s", "voltage/v", "current/a"),
    BDF_MACHINE_NAMES("Battery Data Format", "testtimesecond", "voltagevolt", "currentampere"),
    TABLE("table"),
    MATLAB("MATLAB");

    private final String title;

    @SuppressWarnings("ImmutableEnumChecker") // Made by List.of.
    private final List<String> marks;

    CyclerVendor(String title, String... marks) {
        this.title = title;
        this.marks = List.of(marks);
    }

    static CyclerVendor of(List<Heading> headings) {
        return Arrays.stream(values())
                .filter(maker -> maker.marks.stream()
                        .allMatch(mark -> headings.stream().anyMatch(heading -> heading.isOneOf(Set.of(mark)))))
                .findFirst()
                .orElseThrow();
    }

    String title() {
        return title;
    }

    /** Maccor's exports often leave the sign out. */
    boolean chargesPositive() {
        return !marks.isEmpty() && this != MACCOR;
    }
}
