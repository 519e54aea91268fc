package dev.ohmic.web;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** What every panel test starts from: one browser for the class, open on a fresh service with the fast simulator. */
public abstract class PanelFixture {
    public static Browser browser;

    @TempDir
    public Path home;

    public TestService service;

    @BeforeAll
    static void startBrowser() {
        browser = new Browser();
    }

    @AfterAll
    static void stopBrowser() {
        if (browser != null) {
            browser.close();
        }
    }

    @BeforeEach
    void open() {
        service = new TestService(home, TestService.FAST_SIMULATOR);
        browser.resize(1360, 920);
        browser.open(service.server.url());
    }

    @AfterEach
    void stop() {
        service.close();
    }
}
