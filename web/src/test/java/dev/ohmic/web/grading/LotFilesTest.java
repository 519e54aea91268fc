package dev.ohmic.web.grading;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.zxing.BinaryBitmap;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.qrcode.QRCodeReader;
import dev.ohmic.reports.internal.lots.LotFormat;
import dev.ohmic.reports.internal.lots.SampleLot;
import dev.ohmic.station.grading.Lot;
import dev.ohmic.web.Browser;
import dev.ohmic.web.TestService;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;

class LotFilesTest {
    private static final String LOT =
            "/lots/" + URLEncoder.encode(SampleLot.NAME, StandardCharsets.UTF_8).replace("+", "%20");

    @TempDir
    Path home;

    private TestService service;

    @BeforeEach
    void start() {
        service = new TestService(home, TestService.FAST_SIMULATOR);
        SampleLot.fill(service.store);
    }

    @AfterEach
    void stop() {
        service.close();
    }

    @Test
    void filesGoInAndOut() {
        String sheet = "cell_id,capacity_mah\n007,4850\nlater,4000\n";

        assertThat(service.send("POST", LOT + "/import", sheet)
                        .json()
                        .at("/unknown/0")
                        .asText())
                .isEqualTo("later");
        assertThat(service.get(LOT + "/cells.csv").response().body())
                .contains(",4.85,")
                .doesNotContain("later");
        assertThat(service.send("POST", LOT + "/import?add_unknown=true", sheet)
                        .json()
                        .path("imported")
                        .asInt())
                .isEqualTo(2);
        assertThat(service.get(LOT + "/cells.xlsx").header("Content-Disposition"))
                .contains("filename*=UTF-8''ohmic--i-Kiste-%C3%BC-1-simulated-cells.xlsx");
        service.send("POST", LOT + "/import", sheet + "A,x\n").assertProblem(422, "Line 4");
        service.send("POST", LOT + "/import?add_unknown=1", sheet).assertProblem(400, "true or false");
        service.get("/lots/none/report.html").assertProblem(404, "no lot");
    }

    @Test
    void pagesAreStyledServedAndSavedAndTheirCodesScan() throws Exception {
        service.send("POST", LOT + "/import", "cell_id,capacity_ah,note\n007,4.8,<i>dent</i>\nA,4.1,\n");
        Lot lot = service.store.lots().get(SampleLot.NAME);
        try (Browser browser = Browser.borrow()) {
            for (LotFormat page : List.of(LotFormat.REPORT, LotFormat.LABELS)) {
                Path saved = Files.write(home.resolve(page.fileName()), page.write(lot, service.store));
                for (var address : List.of(
                        saved.toUri(),
                        service.request(LOT + "/" + page.fileName()).build().uri())) {
                    browser.visit(address.toString());

                    assertThat(browser.find("body").getCssValue("font-family")).contains("system-ui");
                    assertThat(browser.text("body")).contains("SIMULATED", "<b>&amp;", "<i>A");
                    assertThat(browser.all("b, i")).isEmpty();
                    assertThat(browser.all("circle")).hasSize(page == LotFormat.REPORT ? 2 : 0);
                    assertThat(browser.errors()).noneMatch(error -> error.contains("style"));
                }
            }
            // As a printer of 384 dots an inch would draw them.
            browser.resize(3300, 1500);
            browser.script("document.body.style.zoom = 4");
            List<String> scanned = new ArrayList<>();
            for (WebElement code : browser.all(".label svg")) {
                scanned.add(scan(code.getScreenshotAs(OutputType.BYTES)));
            }
            assertThat(scanned).isEqualTo(SampleLot.IDS);
        }
    }

    private static String scan(byte[] png) throws Exception {
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
        int width = image.getWidth();
        int height = image.getHeight();
        RGBLuminanceSource pixels =
                new RGBLuminanceSource(width, height, image.getRGB(0, 0, width, height, null, 0, width));
        return new QRCodeReader()
                .decode(new BinaryBitmap(new HybridBinarizer(pixels)))
                .getText();
    }
}
