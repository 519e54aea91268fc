package dev.ohmic.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.ohmic.calibration.Calibration;
import dev.ohmic.calibration.Standard;
import dev.ohmic.instrument.sim.Fault;
import dev.ohmic.testing.LongTrial;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** The panel's longer procedures: the calibration wizard, faults, and continuous mode. */
class ProceduresPanelTest extends PanelFixture {
    @Test
    void theWizardRefusesRetriesSavesAndItsCalibrationIsUsed() throws IOException {
        browser.click("input[value=no_cell]");
        browser.awaitText(".simulator", "Fault on");
        browser.click("nav a[href='#/calibration']");
        browser.find(".wizard #fixture").sendKeys("<b>jig");
        browser.click("#run-step");
        browser.awaitText(".wizard .notice", "in series");
        browser.screenshot("wizard-refused");
        service.send("PUT", "/station/simulator", "{\"sim_fault\":\"none\"}");
        browser.click("#run-step");

        browser.find("#standard-resistance").sendKeys("2000");
        browser.find("#standard-tolerance").sendKeys("0,1", Keys.ENTER);
        browser.awaitText(".wizard .notice", "check the value and its unit");
        browser.find("#standard-resistance").sendKeys(Keys.BACK_SPACE, Keys.BACK_SPACE);
        browser.click("#run-step");
        browser.find("#check-resistance").sendKeys("5");
        browser.find("#check-tolerance").sendKeys("0.1");
        browser.click("#theme");
        browser.resize(820, 1180);
        browser.screenshot("wizard-tablet");
        browser.resize(1360, 920);
        browser.click("#run-step");
        browser.awaitText(".wizard .notice", "It passed");
        browser.find("#valid-days").sendKeys("3", Keys.ENTER);
        browser.awaitText(".wizard .notice", "version 1 for the fixture <b>jig");
        browser.awaitText(".calibrations tbody tr", "Expires soon");

        Path downloads = Files.createDirectory(home.resolve("downloads"));
        Calibration saved = service.store.calibrations().all().get(0);
        assertThat(saved.standard()).isEqualTo(Standard.of(0.02, 0.001, null));
        Path file = downloads.resolve("ohmic-calibration-" + saved.id() + ".json");
        browser.downloadTo(downloads);
        browser.click(".calibrations tbody a");
        await().until(() -> Files.exists(file));
        browser.find("#import").sendKeys(file.toString());
        browser.awaitText(".calibrations .notice", "here already");
        browser.screenshot("wizard-saved");

        browser.click("nav a[href='#/measure']");
        browser.click("#measure");
        browser.awaitText("#calibration", "<b>jig, v1");
        browser.awaitText("#calibration", "Expires soon");
        browser.click(".settings summary");
        browser.screenshot("expiring");
    }

    @Test
    void aStepCanBeCancelled() throws IOException {
        HeldSimulator device = new HeldSimulator();
        service.station.select(device.choice());
        browser.click("nav a[href='#/calibration']");
        browser.click("#run-step");
        await().until(device::isExciting);
        browser.screenshot("wizard-running");
        browser.click("#cancel-step");

        browser.awaitText(".wizard .notice", "cancelled");
        assertThat(device.isExciting()).isFalse();
        browser.awaitText("#run-step", "Try again");
    }

    @Test
    void aFaultGivesAdviceAndNoRsUntilItIsCleared() throws IOException {
        browser.awaitCount("input[name=Fault]", Fault.values().length);
        browser.click("input[value=open_sense]");
        browser.awaitText(".simulator", "Fault on");
        browser.click("#measure");
        browser.awaitText(".readout .notice", "sense lead is open");
        assertThat(browser.text("#rs")).isEqualTo("Bad contact");
        browser.screenshot("fault");

        browser.click("input[value=prismatic]");
        browser.awaitText("#device:enabled", "prismatic");
        browser.click("input[value=none]");
        browser.awaitCount(".simulator .badge", 0);
        browser.click("input[value=sweep]");
        browser.click("#measure");
        browser.awaitText("#rs", "µΩ");
        browser.awaitText("#timing", "Sweep");
        browser.awaitText(".plots .switch", "inductive tail");
        browser.click(".plots .switch input");
        browser.screenshot("sweep");

        browser.click("input[value=quick]");
        browser.click("#measure");
        browser.awaitText("#timing", "Quick");
        browser.awaitText(".plots .key", "Focus");
        browser.screenshot("quick");
        assertThat(browser.errors()).isEmpty();
    }

    @Test
    @LongTrial
    void continuousModePlotsATrendAndEndsWithStopAFaultOrThePage() throws IOException {
        browser.click("#continuous");
        browser.press(" ");
        browser.eventually(() -> assertThat(browser.text("#trend")).matches("([5-9]|\\d\\d+) readings.*"));
        browser.screenshot("trend");
        browser.press(Keys.ESCAPE);
        browser.awaitText("#measure", "Start");
        assertRunsEnd();

        browser.click("#measure");
        browser.awaitText("#measure", "Measuring");
        browser.click("input[value=reversed]");
        browser.awaitText("#rs", "Reversed polarity");
        assertRunsEnd();

        browser.click("input[value=none]");
        browser.awaitCount(".simulator .badge", 0);
        browser.click("#measure");
        browser.awaitText("#rs", "mΩ");
        assertThat(browser.errors()).isEmpty();
        browser.script("location.href = 'icon.svg'");
        assertRunsEnd();
    }

    /** No run is stored for twice the pause between a series' runs. */
    private void assertRunsEnd() {
        AtomicReference<String> newest = new AtomicReference<>("");
        await().during(Duration.ofSeconds(1)).until(() -> {
            String id = service.get("/measurements?limit=1")
                    .json()
                    .at("/measurements/0/id")
                    .asText();
            return id.equals(newest.getAndSet(id));
        });
    }
}
