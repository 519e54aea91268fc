package dev.ohmic.formats.logs;

import dev.ohmic.formats.table.Heading;
import java.util.regex.Pattern;

/** Reads a cycler's word for what it is doing. */
final class CyclerStates {
    private static final Pattern DISCHARGE = Pattern.compile("d|dch|dis|.*(dchg|disch|dischg|dsch|entlad).*");
    private static final Pattern CHARGE = Pattern.compile("c|cha|.*(chg|chrg|charg|laden).*");

    private String lastWord = "";
    private int lastState;

    /** 1 for charging, -1 for discharging, and 0 for a rest or any other word. */
    int of(String word) {
        if (!word.equals(lastWord)) {
            String key = Heading.key(word);
            lastWord = word;
            lastState = key.length() > 40
                    ? 0
                    : DISCHARGE.matcher(key).matches()
                            ? -1
                            : CHARGE.matcher(key).matches() ? 1 : 0;
        }
        return lastState;
    }
}
