package dev.ohmic.web.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ohmic.station.store.SharedDatabase;
import dev.ohmic.web.PanelFixture;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import org.junit.jupiter.api.Test;

class SharingPanelTest extends PanelFixture {
    @Test
    void saysThatTheSharedDatabaseIsAwayAndStillMeasures() throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
            service.store.share(
                    SharedDatabase.at("jdbc:postgresql://127.0.0.1:" + silent.getLocalPort()
                            + "/line?user=u&password=hush&socketTimeout=1&sslmode=disable"),
                    line -> {});
            browser.open(service.server.url());
            browser.click("#measure");
            // The simulator's calibration, and the measurement.
            browser.awaitText("#sharing", "Records waiting: 2.");
            browser.screenshot("not-shared");
            assertThat(service.get("/sharing").json().toString())
                    .contains("away", "does not answer")
                    .doesNotContain("hush");
            assertThat(service.get("/health").json().toString())
                    .contains("degraded", "away")
                    .doesNotContain("hush");
            assertThat(browser.errors()).isEmpty();
        }
    }
}
