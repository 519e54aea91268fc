package dev.ohmic.web.grading;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ohmic.dsp.internal.capacity.Estimate;
import dev.ohmic.reports.internal.lots.LotCapacity;
import dev.ohmic.station.CellId;
import dev.ohmic.station.Status;
import dev.ohmic.station.grading.CellFacts;
import dev.ohmic.station.grading.Reading;
import dev.ohmic.station.store.Store;
import dev.ohmic.testing.LongTrial;
import dev.ohmic.web.PanelFixture;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

class EstimatesPanelTest extends PanelFixture {
    private static final String SHOWN = "est. 4.41 ± 0.13 Ah";

    @Test
    @LongTrial
    void anEstimateIsMarkedFromTheListToTheSavedPack() throws IOException {
        Store store = service.store;
        store.lots()
                .open(
                        "L",
                        store.profiles()
                                .save(
                                        "name = 'p'\nestimated_capacity = 'borderline'\n[[grade]]\nname = 'A'\nmin_capacity_ah = 4.3"));
        for (int cell = 1; cell <= 5; cell++) {
            store.lots()
                    .addFile(
                            "L",
                            "f",
                            new CellFacts(new CellId("c" + cell), cell > 3 ? 4.5 : null, null),
                            new Reading(Status.OK, "", (20 + cell) / 1e3, null, null, 3.7, null),
                            true);
        }
        LotCapacity.record(
                store.lots(),
                store.lots().get("L"),
                Map.of("c1", new Estimate.Given(4.4123, 0.1234), "c2", new Estimate.Given(4.7, 0.0876)));
        browser.open(service.server.url() + "#/lots");
        browser.awaitText(".cells .estimate", SHOWN);
        browser.click(".cells .link");
        browser.awaitText(".cell-history tbody", SHOWN);
        assertThat(browser.text("#cell-estimate")).contains(SHOWN, "no measurement");
        browser.screenshot("estimate-record");
        browser.press(Keys.ESCAPE);
        browser.screenshots("estimate-list");

        browser.open(service.server.url() + "#/packs");
        browser.click("#pack-estimates");
        browser.find("#pack-lot").sendKeys("L", Keys.TAB, Keys.TAB, "2", Keys.TAB, "2", Keys.ENTER);
        browser.awaitText(".pack-map", SHOWN);
        // The lower bounds of c1 and c2, 4.2889 and 4.6124 Ah, make the weaker group.
        assertThat(browser.text(".pack-figures")).contains("est. ≥ 8.901 Ah", "not a measured one: cells c1, c2");
        assertThat(browser.text(".pack-rating")).contains("est. ≥ 64.1 Wh");
        browser.find("#pack-name").sendKeys("bike", Keys.ENTER);
        browser.click(".saved-packs summary");
        browser.awaitText(".saved-packs ol", "c1 (est.)");
        browser.screenshots("estimate-pack");
        assertThat(browser.errors()).isEmpty();

        browser.visit(service.server.url() + "api/v1/lots/L/labels.html");
        browser.screenshot("estimate-labels");
        assertThat(
                        browser.script(
                                "return [...document.querySelectorAll('.label div div')].filter(line => line.textContent.startsWith('est.') && line.scrollWidth <= line.clientWidth).length;"))
                .as("estimates that fit their labels whole")
                .isEqualTo(2L);
    }
}
