package dev.ohmic.web.measurements;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ohmic.web.PanelFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.SplittableRandom;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

class FitsPanelTest extends PanelFixture {
    @TempDir
    Path folder;

    /** 20 mΩ, an arc of 10 mΩ at 10 ms, and diffusion. It has no inductance, and so no crossing. */
    private Path sweep(String name) throws IOException {
        StringBuilder csv = new StringBuilder("frequency_hz,re_ohm,im_ohm\n");
        SplittableRandom random = new SplittableRandom(1);
        for (int step = 0; step <= 40; step++) {
            double hz = 0.01 * Math.pow(10, step / 8.0);
            Complex s = new Complex(0, 2 * Math.PI * hz);
            Complex ohm = s.multiply(0.01)
                    .pow(0.85)
                    .add(1)
                    .reciprocal()
                    .multiply(0.01)
                    .add(s.pow(-0.5).multiply(0.002))
                    .add(new Complex(0.02 + 1e-5 * random.nextGaussian(), 1e-5 * random.nextGaussian()));
            csv.append(String.format(Locale.ROOT, "%s,%s,%s\n", hz, ohm.getReal(), ohm.getImaginary()));
        }
        return Files.writeString(folder.resolve(name), csv);
    }

    private void screenshots(String name) throws IOException {
        browser.script("document.querySelector('.analysis').scrollIntoView();");
        browser.screenshots(name);
    }

    @Test
    void aFileGetsACircuitAndPeaksAloneAndInABatch() throws IOException {
        browser.downloadTo(folder);
        browser.click("a[href='#/files']");
        browser.find("#files").sendKeys(sweep("=<i>cell.csv") + "\n" + Files.writeString(folder.resolve("b.csv"), "?"));
        browser.awaitText(".point-to-r0", "R0 is not Rs");
        browser.click(".point-to-r0 button");
        browser.awaitText("#fitted-circuit", "R0-p(R1,CPE1)-W1");
        assertThat(browser.text("#parameters tbody tr")).matches("R0\\s+(19\\.99|20\\.00)\\d* ± 0\\.0\\d+ mΩ");
        browser.find(".analysis [aria-label='Nyquist plot'] canvas");
        screenshots("fit-circuit");
        browser.click(".analysis input[value=Residuals]");
        browser.find(".analysis [aria-label^='Real residuals'] canvas");
        browser.choose("#usual-circuit", "L0-R0-p(R1,CPE1)-W1");
        browser.awaitText("#parameters tbody tr", "Not identified");

        browser.click(".analysis input[value=relaxation]");
        browser.awaitCount("#peaks tbody tr", 2);
        assertThat(browser.text("#peaks tbody tr")).matches("1\\s+10\\.\\d+ ± [\\d.]+ mΩ\\s+(9\\.|10\\.)\\d+ ms.*");
        assertThat(browser.text("#peaks tbody tr + tr")).contains("at least", "At the slow edge");
        browser.find("[aria-label^=Distribution] canvas");
        screenshots("fit-relaxation");
        browser.click("#all-files");
        browser.awaitText("#batch tbody tr + tr", "Unreadable");
        browser.click(".analysis [value=peaks]");
        browser.eventually(() -> assertThat(folder.resolve("ohmic-peaks.csv"))
                .content()
                .contains("'=<i>cell.csv,1,", ",slow,", "b.csv,,,,,,unreadable")
                .hasLineCount(4));
        browser.click(".analysis input[value=circuit]");
        browser.awaitText("#batch", "R1 ");
        browser.click(".analysis [value=circuits]");
        browser.eventually(() -> assertThat(folder.resolve("ohmic-circuits.csv"))
                .content()
                .contains("R0,R0_uncertainty")
                .hasLineCount(3));
        screenshots("fit-batch");
        assertThat(browser.errors()).allMatch(error -> error.contains("422"));

        browser.click("#all-files");
        browser.choose("#usual-circuit", "typed");
        browser.find("#typed-circuit").sendKeys("-X1" + Keys.ENTER);
        browser.awaitText(".analysis .notice.bad", "X1");
        browser.find("#typed-circuit").sendKeys(Keys.chord(Keys.CONTROL, "a") + "R0-p(R1,C1)" + Keys.ENTER);
        browser.awaitText("#fitted-circuit", "R0-p(R1,C1)");
        screenshots("fit-typed");
    }

    @Test
    void aMeasurementNeedsASweepAndSaysThatItIsSimulated() throws IOException {
        browser.click("input[value=classic]");
        browser.click("#measure");
        browser.click(".analysis input[value=relaxation]");
        browser.awaitText(".analysis", "with the Sweep method");
        browser.click("input[value=sweep]");
        browser.click("#measure");
        browser.find("[aria-label^=Distribution] canvas");
        browser.awaitText(".analysis header", "Simulated");
        screenshots("fit-measure");

        browser.click("a[href='#/history']");
        browser.click(".history tbody input");
        browser.click(".analysis input[value=circuit]");
        browser.awaitText("#parameters", "R0");
        screenshots("fit-history");
        assertThat(browser.errors()).isEmpty();
    }

    @Test
    void badRequestsAreRefusedWithTheirCause() throws IOException {
        String sweep = Files.readString(sweep("cell.csv"));
        service.send("POST", "/files/circuit?circuit=R0-X1", sweep).assertProblem(400, "X1");
        service.send("POST", "/files/relaxation?index=2", sweep).assertProblem(400, "one spectrum");
        service.send("POST", "/files/relaxation?circuit=R0", sweep).assertProblem(400, "no parameter 'circuit'");
        service.get("/measurements/none/relaxation").assertProblem(404, "none");
        service.send("POST", "/tables/cells", "{}").assertProblem(404, "peaks");
        for (String body : new String[] {"", "{", "{\"results\":[1]}"}) {
            service.send("POST", "/tables/peaks", body).assertProblem(400, "results");
        }
        String odd = "{\"results\":[{\"peaks\":[1],\"parameters\":{\"R0\":2}}]}";
        assertThat(service.send("POST", "/tables/peaks", odd).status()).isEqualTo(200);
        assertThat(service.send("POST", "/tables/circuits", odd).status()).isEqualTo(200);
    }
}
