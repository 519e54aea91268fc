package dev.ohmic.cli.promises;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ohmic.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * A file of what the releases offered: subjects, each with its facts indented below it. A fact must stay true. One
 * that starts with {@link #DUTY} is asked of the caller, so it may go, but a released subject may gain none.
 */
final class Promised {
    static final String DUTY = "!";

    private static final String BETWEEN = " | ";
    private static final int WIDTH = 120;

    private final Path file;
    private final Map<String, Set<String>> released = new LinkedHashMap<>();

    Promised(String name) throws IOException {
        file = Prerequisites.project("src/test/fixtures/promised").resolve(name);
        Set<String> facts = new TreeSet<>();
        for (String line : Files.readAllLines(file)) {
            if (line.startsWith(" ")) {
                facts.addAll(List.of(line.strip().split(" \\| ")));
            } else {
                facts = new TreeSet<>();
                assertThat(released.put(line, facts)).as("a repeat of " + line).isNull();
            }
        }
    }

    Set<String> subjects() {
        return released.keySet();
    }

    /** With {@code -Dohmic.release}, all that is offered today then becomes a promise too. */
    void assertKeptBy(Map<String, Set<String>> today) throws IOException {
        List<String> broken = new ArrayList<>();
        released.forEach((subject, facts) -> {
            Set<String> now = today.get(subject);
            if (now == null) {
                broken.add(subject + " is gone");
                return;
            }
            facts.stream()
                    .filter(fact -> !fact.startsWith(DUTY) && !now.contains(fact))
                    .forEach(fact -> broken.add(subject + " has lost " + fact));
            now.stream()
                    .filter(fact -> fact.startsWith(DUTY) && !facts.contains(fact))
                    .forEach(fact -> broken.add(subject + " has gained " + fact));
        });
        assertThat(broken)
                .withFailMessage(
                        "A release promised otherwise in %s. See docs/developing/compatibility.md.%n%s",
                        file.getFileName(), String.join("\n", broken))
                .isEmpty();
        if (Boolean.getBoolean("ohmic.release")) {
            write(today);
        } else {
            assertThat(released.values()).as(file.toString()).anyMatch(facts -> !facts.isEmpty());
        }
    }

    private void write(Map<String, Set<String>> today) throws IOException {
        List<String> lines = new ArrayList<>();
        today.forEach((subject, facts) -> {
            lines.add(subject);
            for (String fact : new TreeSet<>(facts)) {
                int last = lines.size() - 1;
                String longer = lines.get(last) + BETWEEN + fact;
                if (longer.startsWith(" ") && longer.length() <= WIDTH) {
                    lines.set(last, longer);
                } else {
                    lines.add("  " + fact);
                }
            }
        });
        Files.writeString(file, String.join("\n", lines) + "\n");
    }
}
