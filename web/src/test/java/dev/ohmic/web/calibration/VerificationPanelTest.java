package dev.ohmic.web.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.web.PanelFixture;
import java.io.IOException;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

class VerificationPanelTest extends PanelFixture {
    @Test
    void verifyingFillsTheChartAndDriftStandsAsAWarning() throws IOException {
        browser.click("nav a[href='#/calibration']");
        browser.awaitText(".verification", "check standard of 5.000 mΩ");
        browser.click("#verify");
        browser.awaitText(".verification .notice.good", "within their control limits");
        browser.awaitCount(".control-chart canvas", 2);

        String id = service.store.calibrations().all().get(0).id();
        ObjectNode file = (ObjectNode) service.get("/calibrations/" + id).json();
        file.put("id", "wrong").put("made_at", Instant.now().toString());
        file.withObjectProperty("standard").put("ohm", 0.02006);
        service.send("POST", "/calibrations", file.toString());
        browser.click(".verification summary");
        browser.find("#verify-days").sendKeys("2", Keys.ENTER);
        browser.awaitText(".verification .notice.warn", "The gain has changed");
        browser.awaitText("#last-verification", "Drift");
        assertThat(service.get("/verifications")
                        .json()
                        .at("/verifications/2/every_days")
                        .asInt())
                .isEqualTo(2);
        assertThat(browser.errors()).isEmpty();
        browser.screenshot("verification");

        browser.click("nav a[href='#/measure']");
        browser.click("#measure");
        browser.awaitText(".readout .notice", "The gain has changed");
    }
}
