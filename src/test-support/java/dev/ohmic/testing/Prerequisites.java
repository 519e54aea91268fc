package dev.ohmic.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** What a test needs from outside the project. A missing one skips the test, or fails it under {@code CI=true}. */
public final class Prerequisites {
    private Prerequisites() {}

    /** A file or folder of the public measurement data. */
    public static Path data(String relativePath) {
        Path path = Path.of(System.getProperty("ohmic.data", ""))
                .resolve(relativePath)
                .normalize();
        require(Files.exists(path), "No " + path + ": point -Dohmic.data at the public measurement data.");
        return path;
    }

    /** A program on the PATH: the first of these that is there. */
    public static Path tool(String... names) {
        Optional<Path> found = Arrays.stream(names)
                .flatMap(name -> Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                        .map(folder -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
        require(found.isPresent(), "Install " + String.join(" or ", names) + " to run this test.");
        return found.orElseThrow();
    }

    public static void pseudoTerminals() {
        require(Files.exists(Path.of("/dev/ptmx")), "This system has no pseudo-terminals.");
    }

    /** A file or folder of the project itself. */
    public static Path project(String relativePath) {
        return Path.of(System.getProperty("ohmic.root")).resolve(relativePath);
    }

    public static void require(boolean present, String advice) {
        if (present) {
            return;
        }
        if ("true".equals(System.getenv("CI"))) {
            fail(advice);
        }
        System.err.println("Skipped: " + advice);
        abort(advice);
    }
}
