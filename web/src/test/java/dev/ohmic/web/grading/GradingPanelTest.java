package dev.ohmic.web.grading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.ohmic.station.Status;
import dev.ohmic.station.grading.Lot;
import dev.ohmic.station.grading.LotEntry;
import dev.ohmic.testing.LongTrial;
import dev.ohmic.web.PanelFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** The Station, Lots and Profiles pages. The Station page is worked by keyboard alone. */
class GradingPanelTest extends PanelFixture {
    /** Notes each look of the bin and each tone, however briefly they last. */
    private static final String WATCH = """
            window.bins = new Set();
            window.waves = new Set();
            new MutationObserver(() => bins.add(document.querySelector(".bin")?.classList[1]))
                .observe(document.body, {subtree: true, childList: true, attributes: true});
            const start = OscillatorNode.prototype.start;
            OscillatorNode.prototype.start = function (at) { waves.add(this.type); start.call(this, at); };
            """;

    @Test
    @LongTrial
    void aSimulatedCrateIsGradedHandsFreeAndASlippedProbeRejectsNothing() throws IOException {
        browser.open(service.server.url() + "#/station");
        browser.find("#lot-name");
        browser.screenshot("station-new");
        browser.press(Keys.ENTER);
        browser.find("#scan");
        browser.script(WATCH);
        // Past the buttons, the checkbox and the prefix, to the crate's size and pace.
        browser.press(Keys.TAB.toString().repeat(7), "10", Keys.TAB, "0", Keys.F2);
        browser.find(".phases");
        await().atMost(Duration.ofMinutes(2)).until(() -> browser.all(".phases").isEmpty());
        browser.awaitText(".bench .notice", "crate is empty");

        Lot lot = service.store.lots().get("Simulated crate 1");
        assertThat(lot.gradedCells()).hasSize(10).hasSameSizeAs(lot.cells());
        assertThat(lot.history())
                .filteredOn(entry -> entry.event() instanceof LotEntry.Tested test
                        && test.reading().status() != Status.OK)
                .hasSize(1)
                .allSatisfy(entry -> assertThat(((LotEntry.Tested) entry.event())
                                .grading()
                                .verdict()
                                .grade())
                        .isNull());
        long passed = lot.gradedCells().stream()
                .filter(cell -> cell.rsOhm() <= 0.0265)
                .count();
        browser.awaitText("#graded", "10");
        assertThat(Double.parseDouble(browser.text("#yield").replace("%", "")))
                .isCloseTo(100.0 * passed / 10, within(0.051));
        assertThat(browser.script("return [...bins].join()").toString()).contains("failed", "pass");
        assertThat(browser.script("return [...waves].join()").toString()).contains("square", "sine");
        assertThat(browser.find(".spread .plot").getAttribute("aria-label")).contains("A ≤ 24.5", "B ≤ 26.5");
        pictures("station");

        browser.press(Keys.F4);
        browser.awaitText("#graded", "9");
        browser.awaitCount("#grade", 0);

        browser.click("nav a[href='#/profiles']");
        browser.click("#suggest");
        browser.awaitText(".profile h2", "New profile");
        browser.click("#save-profile");
        browser.awaitText(".profile .notice", "Saved as Simulated crate 1, v1");
        browser.click("nav a[href='#/lots']");
        browser.click("#regrade-profile option[value='Simulated crate 1']");
        browser.click("#regrade");
        browser.awaitText(".lot-tools .notice", "Regraded by Simulated crate 1, v1");
        Path sheet = Files.writeString(
                home.resolve("capacities.csv"),
                lot.gradedCells().stream()
                        .map(cell -> cell.id() + "," + Math.round(100 / cell.rsOhm()) + ",<i>dented\n")
                        .collect(Collectors.joining("", "cell_id,capacity_mah,note\n", "")));
        browser.find("#import-facts").sendKeys(sheet.toString());
        browser.awaitText(".lot-tools .notice.warn", "no such cell");
        browser.click(".lot-tools .switch input");
        browser.find("#import-facts").sendKeys(sheet.toString());
        browser.awaitText(".lot-tools .notice", "Cells imported: 10");
        assertThat(browser.script("""
                const answers = await Promise.all([...document.querySelectorAll(".output")].map((link) => fetch(link.href)));
                return answers.map((answer) => answer.status).join();
                """)).isEqualTo("200,200,200,200");
        browser.awaitText(".capacity .caption", "9 of 10 cells, rank correlation −1.00");
        assertThat(browser.text(".note")).isEqualTo("<i>dented");
        pictures("lots");
        browser.click(".cells tbody tr:last-child .link");
        browser.awaitText(".cell-history", "Tested, then undone");
        browser.screenshot("cell-history");
        assertThat(browser.errors()).isEmpty();
    }

    @Test
    void aScanDuringARunIsHeldAndEachVerdictHasItsOwnWordsAndSound() throws IOException {
        service.saveProfile("p", 36);
        browser.open(service.server.url() + "#/station");
        browser.find("#lot-name");
        browser.press("箱 1/2", Keys.ENTER);
        browser.find("#scan");
        browser.script(WATCH);
        // Both in one task, so that the second is sure to come before the first one's result.
        browser.script("""
                const scan = document.querySelector("#scan");
                for (scan.value of ["007", "<b>8"]) scan.form.requestSubmit();
                """);
        browser.awaitText(".bin.pass", "007");
        browser.awaitText("#held", "<b>8");
        assertThat(service.store.lots().get("箱 1/2").cells()).hasSize(1);

        service.send("PUT", "/station/simulator", "{\"sim_fault\":\"open_sense\"}");
        enterWhenReady();
        browser.awaitText(".bin.failed", "<b>8");
        browser.screenshot("station-failed");
        service.send("PUT", "/station/simulator", "{\"sim_fault\":\"none\"}");
        // Limits around the simulated cell's 34.812 mΩ, closer together than any reading's interval is wide.
        regradeAt(IntStream.range(-7, 8)
                .mapToDouble(step -> 34.812 + 0.003 * step)
                .toArray());
        browser.awaitCount(".bin.failed", 0);
        enterWhenReady("<b>8");
        browser.awaitText(".bin.borderline", "Borderline");
        browser.screenshot("station-borderline");
        regradeAt(30);
        browser.script("document.activeElement.blur()");
        enterWhenReady("9");
        browser.awaitText(".bin.reject", "Reject");
        browser.screenshot("station-reject");

        assertThat(browser.script("return [...waves].join()")).isEqualTo("sine,square,triangle,sawtooth");
        assertThat(service.store.lots().get("箱 1/2").cells())
                .map(cell -> cell.id().text())
                .containsExactly("007", "<b>8", "9");
        assertThat(browser.errors()).isEmpty();
    }

    @Test
    void theEditorMarksAWrongLineAndKeepsEveryVersion() throws IOException {
        service.saveProfile("p", 36);
        browser.open(service.server.url() + "#/profiles");
        browser.find("#toml").sendKeys("\nmin_votlage_v = 3");
        browser.click("#save-profile");
        browser.awaitText(".profile .notice", "min_votlage_v");
        assertThat(browser.text(".lines .wrong")).isEqualTo("5");
        pictures("profile");

        browser.find("#toml").sendKeys("# ", Keys.chord(Keys.CONTROL, Keys.ENTER));
        browser.awaitText(".profile .notice", "Saved as p, v2");
        browser.click("input[value=v1]");
        browser.eventually(
                () -> assertThat(browser.find("#toml").getDomProperty("value")).endsWith("36.0"));
    }

    private void enterWhenReady(String... id) {
        browser.find("#hands-free:enabled");
        browser.press(String.join("", id), Keys.ENTER);
    }

    private void regradeAt(double... maxRsMohm) {
        service.saveProfile("p", maxRsMohm);
        assertThat(service.send("POST", "/lots/%E7%AE%B1%201%2F2/regrade", "").status())
                .isEqualTo(200);
    }

    private void pictures(String name) throws IOException {
        browser.screenshot(name);
        browser.script("document.querySelector('#theme').click()");
        browser.resize(820, 1180);
        browser.screenshot(name + "-dark-tablet");
        browser.script("document.querySelector('#theme').click()");
        browser.resize(1360, 920);
    }
}
