package dev.ohmic.cli.common;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Where Ohmic keeps its state. */
final class DataFolder {
    private DataFolder() {}

    static Path locate(Map<String, String> environment, String system, String userHome) {
        Function<String, Optional<Path>> variable = name -> Optional.ofNullable(environment.get(name))
                .filter(value -> !value.isBlank())
                .map(Path::of);
        Optional<Path> chosen = variable.apply("OHMIC_HOME");
        if (chosen.isPresent()) {
            return chosen.get();
        }
        if (system.startsWith("Windows")) {
            return variable.apply("LOCALAPPDATA")
                    .orElse(Path.of(userHome, "AppData", "Local"))
                    .resolve("Ohmic");
        }
        // Java reads the home folder from the password file, and misses a HOME that the user has set.
        Path home = variable.apply("HOME").orElse(Path.of(userHome));
        if (system.startsWith("Mac")) {
            return home.resolve("Library/Application Support/Ohmic");
        }
        return variable.apply("XDG_DATA_HOME")
                .filter(Path::isAbsolute)
                .orElse(home.resolve(".local/share"))
                .resolve("ohmic");
    }
}
