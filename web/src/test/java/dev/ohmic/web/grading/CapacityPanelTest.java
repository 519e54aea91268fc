package dev.ohmic.web.grading;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.dsp.Spectrum;
import dev.ohmic.station.CellId;
import dev.ohmic.station.Status;
import dev.ohmic.station.grading.CellFacts;
import dev.ohmic.station.grading.Reading;
import dev.ohmic.web.PanelFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CapacityPanelTest extends PanelFixture {
    private void add(int cell, double arcOhm, Double capacityAh) {
        double rsOhm = 0.02 + 2e-4 * (cell * 8 % 11);
        Spectrum spectrum = new Spectrum(DoubleStream.iterate(8, hertz -> hertz < 2000, hertz -> 1.5 * hertz)
                .mapToObj(hertz -> {
                    double reOhm = arcOhm / (1 + Math.pow(hertz / 30, 2));
                    return new ImpedancePoint(hertz, rsOhm + reOhm, -reOhm * hertz / 30);
                })
                .toList());
        service.store
                .lots()
                .addFile(
                        "L",
                        "f",
                        new CellFacts(new CellId("<b>" + cell), capacityAh, null),
                        new Reading(Status.OK, "Done.", rsOhm, null, null, 3.7, null),
                        false,
                        spectrum);
    }

    private long estimates() {
        return service.store.lots().get("L").cells().stream()
                .filter(cell -> cell.estimate() != null)
                .count();
    }

    @Test
    void theTrialIsShownBeforeEstimatesAreKept(@TempDir Path folder) throws IOException {
        service.saveProfile("p", 30);
        service.send("POST", "/lots", "{\"name\":\"L\",\"profile\":\"p\"}");
        for (int cell = 0; cell < 19; cell++) {
            add(cell, 0.01 + 5e-4 * cell, cell % 2 == 0 ? 3 - 0.04 * cell + 0.01 * (cell % 3) : null);
        }
        add(19, 0.06, null);
        browser.open(service.server.url() + "#/lots");
        browser.click("#learn");
        browser.awaitText(".estimates", "Estimated 9 of the 10");
        assertThat(browser.text(".estimates"))
                .contains("Rs alone", "next: <b>", "no estimate: 1")
                .doesNotContain("<b>19");
        browser.find(".estimates canvas");
        browser.screenshots("estimates");
        assertThat(estimates()).isZero();

        browser.click("#keep-estimates");
        browser.awaitText(".estimates", "Kept.");
        assertThat(estimates()).isEqualTo(9);
        browser.click("#clear-estimates");
        browser.awaitCount("#clear-estimates", 0);
        assertThat(estimates()).isZero();

        String model = service.send("POST", "/lots/L/estimates", "")
                .json()
                .get("model")
                .asText();
        browser.find("#capacity-model")
                .sendKeys(Files.writeString(folder.resolve("cut.json"), model.substring(9))
                        .toString());
        browser.awaitText(".estimates", "not valid JSON");
        browser.find("#capacity-model")
                .sendKeys(Files.writeString(folder.resolve("model.json"), model).toString());
        browser.awaitText(".estimates", "Estimated 9 of the 10");
    }
}
