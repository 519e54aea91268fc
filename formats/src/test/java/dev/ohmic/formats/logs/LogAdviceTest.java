package dev.ohmic.formats.logs;

import static dev.ohmic.formats.logs.Logs.assertIsTheMinute;
import static dev.ohmic.formats.logs.Logs.currentA;
import static dev.ohmic.formats.logs.Logs.read;
import static dev.ohmic.formats.logs.Logs.table;
import static dev.ohmic.formats.logs.Logs.voltageV;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.ohmic.formats.FormatException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Follows what the reader advises, over many made layouts. */
class LogAdviceTest {
    private static final Pattern EXAMPLE = Pattern.compile("--columns (\\S*,\\S*[^\\s.,])");

    /** @param word what a user who follows the explanation writes for it */
    private record Column(String heading, String word, IntFunction<String> cell) {}

    private static <T> T any(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static Column column(
            Random random, String field, List<String> names, String unit, IntFunction<String> cell) {
        String name = any(random, names);
        String form = any(random, List.of("%s", "%s", "%s (%s)", "%s_%s", "%s [%s]", "%s/%s", "%2$s"));
        return new Column(form.formatted(name, unit), form.equals("%s") ? field + ":" + unit : field, cell);
    }

    @Test
    void settingsAboveABareLogDoNotHideItsColumns() {
        StringBuilder log = new StringBuilder("Rig 2\nVersion,2\n");
        IntStream.range(0, 60).forEach(row -> log.append(row + "," + currentA(row) + "," + voltageV(row) + "\n"));

        assertThatThrownBy(() -> Logs.read(log.toString().getBytes(StandardCharsets.UTF_8), LogOptions.NONE))
                .hasMessageContaining("--columns time:s,current:A,voltage:V");
    }

    @Test
    void everyExampleAndTheExplanationLeadToTheRightNumbers() {
        Random random = new Random(15);
        int examples = 0;
        int refusals = 0;
        for (int trial = 0; trial < 300; trial++) {
            boolean minutes = random.nextInt(4) == 0;
            double perA = any(random, List.of(1.0, 1000.0));
            double perV = any(random, List.of(1.0, 1000.0));
            List<Column> columns = new ArrayList<>(List.of(
                    column(
                            random,
                            "time",
                            List.of("Time", "Zeit", "clk"),
                            minutes ? "min" : "s",
                            row -> "" + row / (minutes ? 60.0 : 1)),
                    column(
                            random,
                            "current",
                            List.of("Current", "BMS_Current", "Set", "ch0"),
                            perA == 1 ? "A" : "mA",
                            row -> "" + perA * currentA(row)),
                    column(
                            random,
                            "voltage",
                            List.of("Voltage", "U", "Max", "ch1"),
                            perV == 1 ? "V" : "mV",
                            row -> "" + perV * voltageV(row))));
            IntStream.range(0, random.nextInt(3)).forEach(more -> columns.add(new Column("Flag", "_", row -> "7")));
            Collections.shuffle(columns, random);
            String header = columns.stream().map(Column::heading).collect(Collectors.joining(","));
            String text = table(
                    header,
                    row -> columns.stream().map(each -> each.cell().apply(row)).collect(Collectors.joining(",")));
            String said;
            try {
                said = String.join(" ", read(text).notes().warnings());
            } catch (FormatException refusal) {
                said = refusal.getMessage();
                assertThat(said).as(header).contains("--columns");
                refusals++;
            }
            Matcher example = EXAMPLE.matcher(said);
            if (example.find()) {
                examples++;
                assertIsTheMinute(read(text, LogOptions.NONE.withColumns(example.group(1)))
                        .log());
            }
            LogFile followed = read(
                    text,
                    LogOptions.NONE.withColumns(
                            columns.stream().map(Column::word).collect(Collectors.joining(","))));
            assertThat(followed.notes().warnings()).as(header).isEmpty();
            assertThat(followed.log().currentA(10)).as(header).isCloseTo(-3.6, within(1e-9));
            assertIsTheMinute(followed.log());
        }
        assertThat(examples).isGreaterThan(2);
        assertThat(refusals).isGreaterThan(60);
    }

    @Test
    void warnsOfAHeadingWhoseUnitDoesNotFitItsName() {
        LogFile file =
                read(Logs.plain().replace("(A)", "(mA/cm2)"), LogOptions.NONE.withColumns("time,current,voltage"));

        assertThat(file.notes().warnings()).singleElement().asString().contains("is no unit of current");
    }
}
