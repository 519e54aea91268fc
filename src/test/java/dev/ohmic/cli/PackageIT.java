package dev.ohmic.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ohmic.testing.LongTrial;
import dev.ohmic.testing.Prerequisites;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Runs after {@code package}, on the zip as a user gets it. */
@LongTrial
@Execution(ExecutionMode.SAME_THREAD)
class PackageIT {
    @TempDir
    static Path folder;

    private static Path unpacked;

    @BeforeAll
    static void unzip() throws Exception {
        Path zip = Path.of(System.getProperty("ohmic.zip"));
        run(Prerequisites.tool("unzip").toString(), "-q", zip.toString(), "-d", "some where");
        unpacked = folder.resolve("some where")
                .resolve(zip.getFileName().toString().replace(".zip", ""));
    }

    private static OhmicProcess start(String... command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1");
        return new OhmicProcess(folder, builder);
    }

    private static Run run(String... command) throws Exception {
        try (OhmicProcess process = start(command)) {
            return process.finish().succeeded();
        }
    }

    @Test
    void measuresExportsAndServes() throws Exception {
        Prerequisites.tool("sh");
        String ohmic = unpacked.resolve("ohmic").toString();
        try (OhmicProcess grading = start(
                ohmic,
                "grade",
                "--json",
                "--lot",
                "one",
                "--profile",
                unpacked.resolve("examples/profile.toml").toString())) {
            grading.typeAndClose("A-1\n");
            assertThat(grading.finish().succeeded().object().get("rs_ohm").asDouble())
                    .isBetween(0.005, 0.1);
        }
        assertThat(run(ohmic, "lots", "export", "one", "-o", "one.xlsx").err()).doesNotContain("WARN");
        try (ZipFile workbook = new ZipFile(folder.resolve("one.xlsx").toFile())) {
            assertThat(workbook.getInputStream(workbook.getEntry("xl/sharedStrings.xml")))
                    .asString(StandardCharsets.UTF_8)
                    .contains("A-1");
        }

        Files.writeString(folder.resolve("ohmic.toml"), "port = 0\n");
        try (OhmicProcess serving = start(ohmic, "serve")) {
            String url = serving.awaitLine(1);
            assertThat(url).startsWith("http://127.0.0.1:").doesNotContain(":8080");
            HttpResponse<String> page = HttpClient.newHttpClient()
                    .send(HttpRequest.newBuilder(URI.create(url)).build(), HttpResponse.BodyHandlers.ofString());
            assertThat(page.statusCode()).isEqualTo(200);
            assertThat(page.body()).contains("<title>", "Ohmic");
            assertThat(serving.signal("TERM").succeeded().err()).doesNotContain("WARN", "ERROR");
        }
    }

    @Test
    void theLibrariesWorkWithoutTheApplication() throws Exception {
        Run example = run(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                unpacked.resolve("libraries") + File.separator + "*",
                unpacked.resolve("examples/Libraries.java").toString());
        // The example's comments derive both figures.
        assertThat(example.out().lines()).containsExactly("Rs 20.600 mOhm at 955 Hz", "Pulse of 10 s: 26.32 mOhm");
    }

    @Test
    void keepsTheLicencesOfAllThatItHolds() throws IOException {
        assertThat(unpacked.resolve("LICENSE")).hasSameTextualContentAs(Prerequisites.project("LICENSE"));
        assertThat(unpacked.resolve("docs/automating/install.md")).exists();
        assertThat(unpacked.resolve("THIRD-PARTY.txt"))
                .content()
                .contains("picocli", "jSerialComm", "logback", "jetty");
        try (ZipFile jar = new ZipFile(unpacked.resolve("lib/ohmic.jar").toFile())) {
            // Several libraries use this name, and a plain merge would keep one text only.
            assertThat(jar.getInputStream(jar.getEntry("META-INF/LICENSE")))
                    .asString(StandardCharsets.UTF_8)
                    .contains("Java Native Access", "Oliver Siegmar", "Apache License");
        }
    }
}
