package dev.ohmic.web;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** What every panel test starts from: a browser, open on a fresh service with the fast simulator. */
public abstract class PanelFixture {
    public Browser browser;

    @TempDir
    public Path home;

    public TestService service;

    @BeforeEach
    void open() {
        browser = Browser.borrow();
        service = new TestService(home, TestService.FAST_SIMULATOR);
        browser.open(service.server.url());
    }

    @AfterEach
    void stop() {
        if (service != null) {
            browser.close();
            service.close();
        }
    }
}
