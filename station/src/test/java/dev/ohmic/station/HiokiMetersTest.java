package dev.ohmic.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.ohmic.instrument.traffic.Transcript;
import dev.ohmic.station.line.GradeResult;
import dev.ohmic.station.line.HandsFree;
import dev.ohmic.station.line.LineEvent;
import dev.ohmic.station.store.Store;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(60)
class HiokiMetersTest {
    private static final String BT3562 = ask("*IDN?", "HIOKI,BT3562,0,V1.00");
    private static final String GREET_3562 = BT3562 + set("*CLS;:SYST:HEAD OFF;:TRIG:SOUR IMM;:INIT:CONT OFF");
    private static final String START_3562 = "ohmic-traffic 1 hioki-bt356x 9600\n" + GREET_3562;
    private static final String VOLT = set(":FUNC VOLT;:AUT ON;:SAMP:RATE FAST");
    private static final String RV = set(":FUNC RV;:AUT ON;:SAMP:RATE SLOW");
    private static final String CELL_3562 = VOLT + ask(":READ?", " 3.70010E+0") + RV;
    private static final String GREET_4560 = ask("*IDN?", "HIOKI,BT4560,123456789,V1.00")
            + set("*CLS;:MEAS:VAL 1;:SAMP:RATE V,MED;:ZERO:CROS ON;:TRIG:SOUR IMM;:INIT:CONT OFF");
    private static final String START_4560 = "ohmic-traffic 1 hioki-bt4560 9600\n" + GREET_4560;
    private static final String CELL_4560 = set(":FUNC V") + ask(":READ?", "+3.70000E+00");

    private static String send(String line) {
        return "0 > " + line + "\\r\\n\n";
    }

    private static String ask(String query, String reply) {
        return send(query) + "0 < " + reply + "\\r\\n\n";
    }

    private static String set(String line) {
        return send(line) + ask("*ESR?", "0");
    }

    private static String tune(String range, int hz) {
        return set(":FUNC RV;:SAMP:RATE Z,SLOW;:RANG " + range + ";:FREQ " + hz);
    }

    private static String point(String range, int hz, double reOhm, double imOhm) {
        return tune(range, hz) + ask(":READ?", String.format(Locale.ROOT, "%+.5E,%+.5E,+3.70000E+00", reOhm, imOhm));
    }

    private static Outcome measure(String transcript, Settings settings) {
        try (ScriptedMeter meter = new ScriptedMeter(transcript);
                Station station = meter.station()) {
            return station.measure(null, settings).outcome();
        }
    }

    @Test
    void aSplitReplyGivesRAt1KHzAndNoRs() {
        Outcome outcome = measure(
                START_3562 + CELL_3562 + send(":READ?") + "0 < \\x20 28.8\n0.15 < 02E-3, 3.7\n0.3 < 0012E+0\\r\\n",
                Settings.DEFAULT.withMethod(Method.SWEEP));
        assertThat(outcome.status()).isEqualTo(Status.OK);
        assertThat(outcome.r1kHzOhm()).isEqualTo(0.028802);
        assertThat(outcome.voltageV()).isEqualTo(3.70012);
        assertThat(MeasurementJson.outcomeToJson(outcome).has("rs_ohm")).isFalse();
        assertThat(outcome.warnings()).singleElement().asString().contains("no sweep method");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            100.000E+7, 3.70012E+0    | OVERLOAD
            -100.000E+7, 3.70012E+0   | OVERLOAD
            100.000E+8, 3.70012E+0    | BAD_CONTACT
            28.802E-3, 1.00000E+10    | BAD_CONTACT
            -  0.051E-3, 3.70012E+0   | BAD_CONTACT
            28.802E-3, 3.90012E+0     | UNSTABLE
            28.802, 3.70012E+0        | DEVICE_ERROR
            28.802E-3                 | DEVICE_ERROR
            """)
    void faultValuesAreNeverReadings(String reply, Status status) {
        Outcome outcome = measure(START_3562 + CELL_3562 + ask(":READ?", reply), Settings.DEFAULT);
        assertThat(outcome.status()).isEqualTo(status);
        assertThat(outcome.r1kHzOhm()).isNull();
    }

    @ParameterizedTest
    @CsvSource({"1.00000E+10,NO_CELL", "0.00002E+0,NO_CELL", "-   3.70E+0,REVERSED_POLARITY", "2.10000E+0,OVERLOAD"})
    void theVoltageIsCheckedBeforeAnyResistanceIsRead(String reply, Status status) {
        String transcript = START_3562 + VOLT + ask(":READ?", reply) + send(":SYST:LOC");
        Outcome outcome = Transcripts.replay(transcript, Settings.DEFAULT.withCellWindowV(2.5, 4.3));
        assertThat(outcome.status()).isEqualTo(status);
        assertThat(outcome.excitationS()).isZero();
    }

    @Test
    void aReplyThatComesAfterTheTimeOutIsNotTheNextAnswer() {
        String unanswered = START_3562 + CELL_3562 + send(":READ?") + send(":SYST:LOC");
        String transcript = unanswered
                + GREET_3562.replaceFirst("0 < ", "0 < 11.111E-3, 3.70012E+0\\\\r\\\\n")
                + CELL_3562
                + ask(":READ?", "22.222E-3, 3.70012E+0");
        try (ScriptedMeter meter = new ScriptedMeter(transcript);
                Station station = meter.station()) {
            assertThat(station.measure(null, Settings.DEFAULT).outcome().message())
                    .contains("does not answer");
            await().until(() ->
                    meter.played() == Transcript.parse(unanswered).events().size());
            assertThat(station.measure(null, Settings.DEFAULT).outcome().r1kHzOhm())
                    .isEqualTo(0.022222);
        }
    }

    @Test
    void theReplyToACancelledReadingIsDropped() {
        String abandoned = START_4560 + CELL_4560 + tune("100E-3", 1000) + send(":READ?");
        String transcript = abandoned + send("*IDN?")
                + "0 < +1.11110E-02,+1.00000E-03,\n0.2 < +3.70000E+00\\r\\nHIOKI,BT4560,123456789,V1.00\\r\\n\n"
                + CELL_4560 + point("100E-3", 1000, 0.05, -0.002) + point("100E-3", 1050, 0.0499, -0.0019);
        try (ScriptedMeter meter = new ScriptedMeter(transcript);
                Station station = meter.station()) {
            CompletableFuture<Measurement> run =
                    CompletableFuture.supplyAsync(() -> station.measure(null, Settings.DEFAULT));
            await().until(() ->
                    meter.played() == Transcript.parse(abandoned).events().size());
            station.cancel();
            assertThat(run.join().outcome().status()).isEqualTo(Status.CANCELLED);

            Outcome next = station.measure(null, Settings.DEFAULT).outcome();
            assertThat(next.status()).isEqualTo(Status.NO_CROSSING);
            assertThat(next.message()).contains("above 1,050 Hz");
            assertThat(next.r1kHzOhm()).isEqualTo(0.05);
            assertThatThrownBy(() -> station.beginCalibration(Settings.DEFAULT))
                    .hasMessageContaining("zero adjustment");
        }
    }

    @Test
    void aMissingReplyOrARefusedSettingIsADeviceError() {
        assertThat(measure(START_4560 + CELL_4560 + tune("100E-3", 1000) + send(":READ?"), Settings.DEFAULT)
                        .status())
                .isEqualTo(Status.DEVICE_ERROR);
        assertThat(measure(START_4560 + send(":FUNC V") + ask("*ESR?", "32"), Settings.DEFAULT)
                        .message())
                .contains("answered '32'");
        assertThat(measure("ohmic-traffic 1 hioki-bt4560 9600\n" + BT3562, Settings.DEFAULT)
                        .message())
                .contains("the meter is a HIOKI BT3562");
    }

    @ParameterizedTest
    @CsvSource({"1e8,OVERLOAD", "2e8,UNSTABLE", "3e8,BAD_CONTACT", "9e8,BAD_CONTACT"})
    void faultCodesOfTheBt4560BecomeStatuses(double code, Status status) {
        Outcome outcome = measure(START_4560 + CELL_4560 + point("100E-3", 1000, code, code), Settings.DEFAULT);
        assertThat(outcome.status()).isEqualTo(status);
        assertThat(outcome.spectrum().points()).isEmpty();
    }

    @Test
    void theBt4560MovesDownAndUpItsRanges() {
        // X is linear in log f and R in X, so the crossing is at 6 mΩ and 566 Hz, whose grid point is 570 Hz.
        double imOhm = 0.002 * Math.log(570 / Math.sqrt(320_000)) / Math.log(1000 / Math.sqrt(320_000));
        Outcome outcome = measure(
                START_4560
                        + CELL_4560
                        + point("100E-3", 1000, 0.005, 0.002)
                        + point("10E-3", 1000, 0.005, 0.002)
                        + point("10E-3", 320, 1e8, 1e8)
                        + point("100E-3", 320, 0.007, -0.002)
                        + point("10E-3", 570, 0.006 - imOhm / 2, imOhm),
                Settings.DEFAULT);
        assertThat(outcome.rs().orElseThrow().rsOhm()).isCloseTo(0.006, within(1e-7));
        assertThat(outcome.rs().orElseThrow().uncertaintyOhm()).isBetween(0.004 * 0.006, 0.012 * 0.006);
    }

    @Test
    void handsFreeGradesByRAt1KHz(@TempDir Path home) {
        String empty = BT3562 + ask(":READ?", "1.00000E+10");
        String full = BT3562 + ask(":READ?", "3.70010E+0");
        // Each second look takes longer than the line waits for, so the number of looks is fixed.
        String slow = "0 .\n0.4 .\n";
        String transcript = START_3562
                + VOLT
                + ask(":READ?", "1.00000E+10")
                + empty
                + slow
                + empty
                + full
                + slow
                + full
                + full
                + RV
                + ask(":READ?", "28.802E-3, 3.70012E+0");
        List<GradeResult> results = new CopyOnWriteArrayList<>();
        try (Store store = Store.open(home);
                ScriptedMeter meter = new ScriptedMeter(transcript);
                Station station = new Station(meter.choice(), store.measurements())) {
            store.lots()
                    .open("L", store.profiles().save("name = \"P\"\n[[grade]]\nname = \"A\"\nmax_r_1khz_mohm = 30\n"));
            HandsFree.Options options = new HandsFree.Options("L", Settings.DEFAULT, null, "C");
            HandsFree line = HandsFree.start(station, store.lots(), options, event -> {
                if (event instanceof LineEvent.Tested tested) {
                    results.add(tested.result());
                }
            });
            try {
                await().until(() -> !results.isEmpty());
            } finally {
                line.close();
            }
        }
        assertThat(results.get(0).grade().orElseThrow().name()).isEqualTo("A");
    }
}
