package dev.ohmic.web.logs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ohmic.testing.Prerequisites;
import dev.ohmic.web.PanelFixture;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

class AnalysePanelTest extends PanelFixture {
    @Test
    void takesDroppedLogsThroughPulsesAModelAndTracking() throws IOException {
        browser.open(service.server.url() + "#/analyse");
        browser.downloadTo(home);
        browser.script(
                "const dataTransfer = new DataTransfer(); dataTransfer.items.add(new File([`"
                        + Files.readString(Prerequisites.project("examples/hppc.csv")) + "`], '<b>hppc.csv'));"
                        + "document.body.dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true, cancelable: true}));");
        browser.awaitText(".page-analyse .log-list", "<b>hppc.csv\n2,570 rows, 20 pulses");
        browser.awaitCount(".timeline canvas", 3);
        browser.drag(".timeline .u-over", 120);
        browser.find(".whole-log[aria-disabled=false]");
        browser.screenshot("analyse-log");

        browser.click("[name=View][value=Pulses]");
        browser.awaitCount(".pulse-table tbody tr", 20);
        browser.awaitText(".pulse-table tbody tr", "31.400");
        browser.screenshot("analyse-pulses");

        browser.find("#logs")
                .sendKeys(Prerequisites.project("examples/drive.csv").toRealPath() + "\n"
                        + Prerequisites.project("examples/drive-aged.csv").toRealPath());
        browser.awaitText(".log-list li:last-child", "2,022 rows");
        browser.click("[name=View][value=Model]");
        browser.click("#fit");
        browser.awaitText(".validation", "drive.csv");
        assertThat(Double.parseDouble(browser.text("#model-errors b").replace(" mV", "")))
                .isLessThan(5);
        browser.screenshot("analyse-model");
        browser.click(".parameters .save");
        browser.eventually(
                () -> assertThat(home.resolve("model.json")).exists().content().contains("r0_ohm"));

        browser.script("scrollTo(0, 0);");
        browser.click(".log-list li:last-child .log");
        browser.click("[name=View][value=Tracking]");
        browser.click(".tracking option:last-child");
        browser.awaitText(".tracking", "Growth +1.98 %");
        browser.screenshot("analyse-tracking");
        assertThat(browser.errors()).isEmpty();
    }
}
