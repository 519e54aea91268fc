package dev.ohmic.cli.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ohmic.cli.Run;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoreCommandsTest {
    @TempDir
    Path home;

    @TempDir
    Path elsewhere;

    @Test
    void aBackupComesBackAndNothingIsReplaced() throws IOException {
        String file = home.resolve("it's Monday.db").toString();
        assertThat(Run.of(home, "backup", file).err()).contains("no database");
        JsonNode measured = Run.of(home, "measure", "--json").succeeded().object();
        Run.of(home, "backup", file).succeeded();
        assertThat(Run.of(home, "backup", file).err()).contains("replaces nothing");
        assertThat(Run.of(home, "backup", "--restore", file).err()).contains("replaces nothing");
        Run.of(elsewhere, "backup", "--restore", file).succeeded();
        assertThat(Run.of(elsewhere, "results", "--json").succeeded().object()).isEqualTo(measured);
    }

    @Test
    void measuresWhileTheSharedDatabaseSaysNothing() throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
            String url = "jdbc:postgresql://127.0.0.1:" + silent.getLocalPort()
                    + "/line?user=u&password=hush&socketTimeout=1&sslmode=disable";
            Run run = Run.of(home, "measure", "--json", "--db", url).succeeded();
            assertThat(run.object().has("rs_ohm")).isTrue();
            assertThat(run.err())
                    .contains("does not answer", "Records kept here")
                    .doesNotContain("hush");
        }
    }

    @Test
    void theSettingsFileReachesASubcommand() throws IOException {
        Files.writeString(home.resolve("ohmic.toml"), "db = 'nonsense'");
        assertThat(Run.of(home, "lots", "show", "L").err()).contains("jdbc:postgresql://HOST");
    }

    @ParameterizedTest
    @ValueSource(strings = {"results --db", "lots show L --db", "results ID --dbb", "lots", "measure --count"})
    void aMistakeIsRefusedWithoutThePassword(String words) {
        Run run = Run.of(home, (words + " postgres://me:hush@127.0.0.1/line?password=hush").split(" ", -1));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("postgres").doesNotContain("hush");
    }
}
