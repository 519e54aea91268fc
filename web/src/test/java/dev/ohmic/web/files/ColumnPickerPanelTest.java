package dev.ohmic.web.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ohmic.web.PanelFixture;
import dev.ohmic.web.http.Json;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

class ColumnPickerPanelTest extends PanelFixture {
    private Path file(String name, String content) throws IOException {
        return Files.writeString(home.resolve(name), content);
    }

    private void pick(String... roles) {
        for (int column = 1; column <= roles.length; column++) {
            browser.choose("[name=role-" + column + "]", roles[column - 1]);
        }
    }

    private Object inPanelWords(String message) {
        return browser.script("return (await import('./lib/advice.js')).inPanelWords("
                + Json.object().put("text", message) + ".text);");
    }

    @Test
    void oneChoiceReadsTheSpectraWithTheSameHeadings() throws IOException {
        String header = "Rig 4, second shelf\n<b>row,alpha (mOhm),beta (mOhm),gamma\n";
        browser.click("a[href='#/files']");
        browser.find("#files")
                .sendKeys(file("one.csv", header + Made.spectrum(20)) + "\n"
                        + file("two.csv", header + Made.spectrum(30)) + "\n"
                        + file("other.csv", header.replace("beta", "delta") + Made.spectrum(40)));
        browser.awaitText(".column-picker .switch", "Also 1 other file with these headings");
        assertThat(browser.text(".column-picker th")).isEqualTo("<b>row");
        assertThat(browser.text(".file-details")).contains("10.0000000").doesNotContain("--");

        pick("", "-im", "re", "frequency");
        assertThat(browser.find("[name=unit-3]").getDomProperty("value")).isEqualTo("mOhm");
        browser.choose("[name=unit-4]", "");
        browser.awaitText(".column-picker [role=status]", "Choose a unit for Frequency");
        assertThat(browser.find(".column-picker .primary").isEnabled()).isFalse();
        browser.screenshots("columns-spectrum");
        browser.choose("[name=unit-4]", "khz");
        browser.click(".column-picker .primary");

        browser.awaitCount(".files .rs", 2);
        for (int row = 0; row < 2; row++) {
            String shown = browser.all(".files .rs").get(row).getText();
            assertThat(Double.parseDouble(shown.replace(" mΩ", "")))
                    .isCloseTo(Made.rsMohm(20 + 10 * row), within(0.011));
        }
        assertThat(browser.text(".files tbody tr:last-child")).contains("Unreadable");
        assertThat(browser.find("[name=unit-4]").getDomProperty("value")).isEqualTo("khz");
        browser.screenshots("columns-read");
        browser.click(".column-picker .forget");
        browser.awaitCount(".files .rs", 0);
    }

    @Test
    void partsInDifferentUnitsAreReadOneAtATime() throws IOException {
        Path zip = file("two.zip", "");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
            for (String unit : List.of("mOhm", "Ohm")) {
                out.putNextEntry(new ZipEntry(unit + ".csv"));
                out.write(("All in " + unit + "\nn,alpha,beta,gamma\n" + Made.spectrum(20))
                        .getBytes(StandardCharsets.UTF_8));
            }
        }
        browser.click("a[href='#/files']");
        browser.find("#files").sendKeys(zip.toString());
        pick("", "-im", "re", "frequency");
        browser.awaitText(".column-picker [role=status]", "Choose one part");

        browser.choose("[name=part]", "Ohm.csv");
        browser.awaitText(".column-picker .above", "All in Ohm");
        pick("", "-im", "re", "frequency");
        browser.choose("[name=unit-2]", "mohm");
        browser.choose("[name=unit-3]", "mohm");
        browser.choose("[name=unit-4]", "khz");
        browser.screenshots("columns-part");
        browser.click(".column-picker .primary");
        browser.awaitCount(".files .rs", 1);
        assertThat(Double.parseDouble(browser.text(".files .rs").replace(" mΩ", "")))
                .isCloseTo(Made.rsMohm(20), within(0.011));
    }

    @Test
    void anUnstableSweepOffersNoExport() throws IOException {
        String collapsed = Made.spectrum(20).replaceAll("(?m)^([1-4]\\d,[^,]*),[^,]*", "$1,0.4");
        browser.click("a[href='#/files']");
        browser.find("#files")
                .sendKeys(file("a.csv", "n,-Zimag (mOhm),Zreal (mOhm),f (kHz)\n" + collapsed)
                        .toString());
        browser.awaitText(".files", "Unstable");
        assertThat(browser.text(".file-details")).contains("no Rs").doesNotContain("BDF");
    }

    @Test
    void aLogIsReadByItsPicksAndCanBeReadOtherwise() throws IOException {
        browser.click("a[href='#/analyse']");
        browser.find("#logs")
                .sendKeys(file("rig.csv", "alpha,beta,gamma (V)\n" + Made.samples(300, 1, Made::pulses))
                        .toString());
        browser.find(".log-columns .notice.bad");
        pick("time", "current", "voltage");
        browser.choose("[name=unit-1]", "s");
        browser.choose("[name=unit-2]", "a");
        assertThat(browser.text("main")).doesNotContain("--");
        browser.screenshots("columns-log");
        browser.click(".column-picker .primary");
        browser.awaitText(".log-list", "300 rows, 3 pulses");

        browser.click("[name=View][value=Columns]");
        browser.choose("[name=unit-1]", "min");
        browser.click(".column-picker .primary");
        browser.awaitText(".log-list", "300 rows, 0 pulses");
    }

    @Test
    void adviceIsPutInThePanelsWordsAndNoOtherSheetIsReadByAChoice() {
        Map.of(
                        "It has no header. Name the columns with --columns: a word for each (time, or _ to skip one). Add a colon and the unit.",
                        "It has no header. Choose the columns and their units.",
                        "With --columns, say what each holds: re, im, or _ to skip it. A unit may follow after a colon.",
                        "Choose the columns and their units.",
                        "Name the right column with --columns, or give --sample-rate.",
                        "Choose the columns and their units, or give “Sample rate”.",
                        "Ohms were assumed. If that is wrong, say so with --columns, as in frequency,re:mohm,im:mohm.",
                        "Ohms were assumed. If that is wrong, choose the columns and their units.",
                        "It has no time. Give --sample-rate, or name the time column with --columns.",
                        "It has no time. Give “Sample rate”, or choose the columns and their units.",
                        "No row has numbers where --columns puts current.",
                        "No row has numbers where your choice puts current.",
                        "The header (\"--columns a,b\", \"7\") names no frequency.",
                        "The header (\"--columns a,b\", \"7\") names no frequency.")
                .forEach((given, shown) -> assertThat(inPanelWords(given)).isEqualTo(shown));
        assertThat(browser.script("""
                        const { lacking } = await import("./lib/columns.js");
                        const picks = ["time:s", "current:a", "voltage:v"].map((name) => name.split(":")).map(([role, unit]) => ({role, unit}));
                        return [[0, 1], [1, 2]].map((columns) => lacking("log", {rows: [], rivals: [{sheet: "steps", columns}]}, picks)).join("|");
                        """)).asString().startsWith("|“steps” has other headings");
    }
}
