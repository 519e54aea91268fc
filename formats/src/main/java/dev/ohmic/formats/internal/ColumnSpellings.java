package dev.ohmic.formats.internal;

import java.util.List;
import java.util.stream.Stream;

/**
 * The headings of the columns that cycler logs and impedance files both have, as {@code Heading.key} writes them, best
 * first.
 *
 * <p>A name marked {@code log:} or {@code eis:} counts in that kind of file alone. The log reader takes the best of
 * several candidates, so it can afford loose names such as "date". The impedance reader refuses two candidates, and
 * knows "E" for a potential, which in a log may be an energy.
 */
public enum ColumnSpellings {
    TIME("""
            testtime log:totaltime log:progtime log:runtime elapsedtime log:elapsed log:test log:~time time log:zeit t
            seconds log:unixtime datetime log:dateandtime timestamp log:dpttime log:absolutetime log:realtime log:date
            """),
    CURRENT("""
            current i amps log:mamps log:cur log:curr log:cellcurrent log:batterycurrent log:currentmeasured
            log:measuredcurrent log:ibat log:strom
            """),
    VOLTAGE("""
            voltage ecell volts u v cellvoltage log:batteryvoltage log:terminalvoltage log:voltagemeasured
            log:measuredvoltage potential ewe log:volt log:vol log:vbat log:spannung eis:e eis:vdc
            """);

    private final String names;

    ColumnSpellings(String names) {
        this.names = names;
    }

    public List<String> inLogs() {
        return in("log:");
    }

    public List<String> inImpedanceFiles() {
        return in("eis:");
    }

    private List<String> in(String mark) {
        return Stream.of(names.replace(mark, "").split("\\s+"))
                .filter(name -> !name.contains(":"))
                .toList();
    }
}
