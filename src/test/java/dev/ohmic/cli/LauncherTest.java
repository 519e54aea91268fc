package dev.ohmic.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ohmic.testing.LongTrial;
import dev.ohmic.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** Builds a copy of the project with the real launcher and the real Maven. It is also the test of the shaded jar. */
@LongTrial
@Isolated("Its build would starve the tests that run in real time")
class LauncherTest {
    @TempDir
    Path folder;

    @Test
    void buildsOnceForTwoLaunchersAndAgainAfterAnEdit() throws Exception {
        Prerequisites.tool("sh");
        Prerequisites.tool("mvn");
        Path checkout = folder.resolve("a checkout");
        copyProject(checkout);
        Files.createSymbolicLink(
                Files.createDirectory(folder.resolve("bin")).resolve("ohmic"), Path.of("../a checkout/ohmic"));

        try (OhmicProcess first = launch("measure", "--cell-id", "two words", "--json");
                OhmicProcess second = launch("serve", "--port", "0")) {
            Run measured = first.finish().succeeded();
            assertThat(measured.object().get("cell_id").asText()).isEqualTo("two words");
            assertThat(second.awaitLine(1)).startsWith("http://127.0.0.1:");
            assertThat(measured.err() + second.signal("TERM").succeeded().err()).containsOnlyOnce("ohmic: Building.");
        }
        try (OhmicProcess fresh = launch("--version")) {
            Run run = fresh.finish().succeeded();
            assertThat(run.out()).matches("ohmic \\d.*\n");
            assertThat(run.err()).isEmpty();
        }

        Files.writeString(checkout.resolve("dsp/src/main/java/Broken.java"), "not Java");
        try (OhmicProcess stale = launch("--version")) {
            Run run = stale.finish();
            assertThat(run.status()).isEqualTo(1);
            assertThat(run.out()).isEmpty();
            assertThat(run.err()).contains("Broken.java", "Cannot build");
        }
    }

    private OhmicProcess launch(String... arguments) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(folder.resolve("bin/ohmic").toString());
        builder.command().addAll(List.of(arguments));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        return new OhmicProcess(folder, builder.directory(folder.toFile()));
    }

    private static void copyProject(Path copy) throws IOException {
        Path root = Prerequisites.project("");
        Files.walkFileTree(root, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path source, BasicFileAttributes attributes) throws IOException {
                if (Stream.of("target", "node_modules", ".git").anyMatch(root.relativize(source)::endsWith)) {
                    return FileVisitResult.SKIP_SUBTREE;
                }
                Files.createDirectories(copy.resolve(root.relativize(source)));
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path source, BasicFileAttributes attributes) throws IOException {
                Files.copy(source, copy.resolve(root.relativize(source)), StandardCopyOption.COPY_ATTRIBUTES);
                return FileVisitResult.CONTINUE;
            }
        });
    }
}
