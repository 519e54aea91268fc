package dev.ohmic.web.stations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ohmic.instrument.sim.Fault;
import dev.ohmic.instrument.sim.Flaw;
import dev.ohmic.instrument.sim.Flaws;
import dev.ohmic.instrument.sim.Simulator;
import dev.ohmic.testing.LongTrial;
import dev.ohmic.web.PanelFixture;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

@LongTrial
class NoisePanelTest extends PanelFixture {
    @Test
    void aWarningLeadsToTheNoisePageWhereItsSourceIsHuntedDown() throws IOException {
        Simulator simulator = service.station.virtualDevice(Simulator.class).orElseThrow();
        Flaws buzz = Flaws.NONE
                .with(Flaw.MAINS_OFFSET, -0.006)
                .with(Flaw.BUZZ_V, 50e-6)
                .with(Flaw.NOISE_FACTOR, 2.5);
        simulator.setFlaws(buzz.withSpurs(List.of(new Flaws.Spur(1234, 30e-6, false))));
        service.station.listen();
        browser.awaitCount("#measure[aria-disabled=true]", 0);
        browser.click("#measure");
        browser.awaitText("#leads", "µΩ for each nH");
        browser.click(".notice a[href='#/noise']");

        browser.click("#listen");
        browser.awaitText("#status", "Noisy");
        assertThat(Double.parseDouble(browser.text("#mains").replace(" Hz", "")))
                .isCloseTo(49.7, within(0.06));
        assertThat(browser.text(".listener")).contains("Simulated");
        assertThat(browser.text(".lines")).contains("Mains hum", "1234.0 Hz", "Mains harmonics 8 to 40");
        assertThat(browser.text(".advice")).contains("buzz", "dimmers");
        browser.click("#every-harmonic");
        browser.awaitText(".lines", "Mains harmonic 23");
        browser.click("#every-harmonic");

        simulator.setFlaws(buzz);
        browser.click("#listen");
        browser.awaitText(".lines", "1234.0 Hz Not heard");
        browser.find("#previous");
        browser.find(".plot canvas");
        browser.screenshot("noise");
        browser.resize(390, 844);
        browser.eventually(() -> assertThat(browser.script("return document.documentElement.scrollWidth"))
                .isEqualTo(390L));

        browser.click("#keep-listening");
        browser.click("#listen");
        browser.awaitText("#listen", "Stop");
        simulator.setFlaws(Flaws.NONE);
        browser.awaitText("#status", "Quiet");
        assertThat(browser.errors()).isEmpty();

        simulator.setFault(Fault.NO_CELL);
        browser.awaitText(".listener .notice", "cell on its probes");
        assertThat(browser.text("#listen")).isEqualTo("Listen");
        assertThat(browser.all(".plot, .lines")).isEmpty();

        browser.resize(1360, 920);
        browser.click("input[value=rough]");
        browser.eventually(() -> assertThat(
                        service.get("/station").json().path("sim_bench").asText())
                .isEqualTo("rough"));
    }
}
