package dev.ohmic.station.store;

import java.security.SecureRandom;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;

/** What a folder remembers of being one station among several. */
final class StationMembership {
    /** No letter that could be read as a digit, and no vowel that could spell a word. */
    private static final String LETTERS = "BCDFGHJKLMNPQRSTVWXZ";

    private static final int TAG_LENGTH = 5;

    private StationMembership() {}

    static void join(Handle handle) {
        handle.execute(
                "insert into membership (id, joined_at_ms) values (1, ?) on conflict do nothing",
                System.currentTimeMillis());
        retag(handle, "tag is null");
    }

    /** A restored copy must not repeat the numbers that the original has given out since. */
    static void becomeAnotherStation(Handle handle) {
        retag(handle, "true");
    }

    private static void retag(Handle handle, String condition) {
        String tag = new SecureRandom()
                .ints(TAG_LENGTH, 0, LETTERS.length())
                .mapToObj(index -> LETTERS.substring(index, index + 1))
                .collect(Collectors.joining());
        handle.execute("update membership set tag = ? where " + condition, tag);
    }

    static Optional<String> tag(Handle handle) {
        return handle.select("select tag from membership").mapTo(String.class).findOne();
    }

    /** Stations that cannot ask each other still give out different numbers. */
    static String numberPrefix(Handle handle, String prefix) {
        return tag(handle).map(tag -> prefix + tag + "-").orElse(prefix);
    }
}
