package dev.ohmic.formats.impedance;

import static dev.ohmic.formats.NativeFiles.bytes;
import static dev.ohmic.formats.NativeFiles.matlab;
import static dev.ohmic.formats.NativeFiles.matrix;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.formats.NativeFiles;
import dev.ohmic.formats.NativeFiles.MprColumn;
import dev.ohmic.formats.table.Rows;
import dev.ohmic.testing.Prerequisites;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Struct;

class NativeSpectraTest {
    private static final List<ImpedancePoint> POINTS = Fixtures.points();
    private static final int SIZE = POINTS.size();

    /** For {@link ManglingTest}. */
    static List<Named<byte[]>> samples() throws IOException {
        return List.of(
                Named.of("mpr", NativeFiles.mpr(11, SIZE, mprColumns())),
                Named.of("pssession", bytes(session("{" + dataSet(1) + "}"))),
                Named.of("idf", bytes(ivium("Impedance", "A"))),
                Named.of("AD5941", bytes(console(-1))),
                Named.of("MATLAB", matlab(structArray().addArray("Z", complex(SIZE, 2, at -> ohm(at % SIZE, 1))))),
                Named.of("zip", NativeFiles.zip("a.csv", Fixtures.clean(), "b.csv", Fixtures.clean())),
                Named.of("gzip", NativeFiles.gzip(bytes(Fixtures.clean()))));
    }

    static List<Dataset> read(byte[] file) {
        return ImpedanceFiles.read(file, ReadOptions.NONE);
    }

    /** The datasets are the cell's spectrum, twice that, and so on. */
    static void assertMultiples(List<Dataset> datasets, int count) {
        assertThat(datasets).hasSize(count);
        for (int index = 0; index < count; index++) {
            List<ImpedancePoint> points = Fixtures.spectrum(datasets.get(index)).points();
            assertThat(points).hasSize(SIZE);
            for (ImpedancePoint point : points) {
                Complex truth = Fixtures.ohm(point.frequencyHz()).multiply(index + 1.0);
                assertThat(point.ohm().subtract(truth).norm()).isLessThan(2e-7);
            }
        }
    }

    private static void assertSound(byte[] file, String format) {
        List<Dataset> datasets = read(file);
        assertMultiples(datasets, 1);
        assertThat(datasets.get(0).details().format()).isEqualTo(format);
        assertThat(datasets.get(0).details().warnings()).isEmpty();
    }

    private static double hertz(int row) {
        return POINTS.get(row).frequencyHz();
    }

    private static Complex ohm(int row, double times) {
        return POINTS.get(row).ohm().multiply(times);
    }

    private static List<MprColumn> mprColumns() {
        return new ArrayList<>(List.of(
                new MprColumn(1, 1, row -> 0),
                new MprColumn(3, 0, row -> 0),
                new MprColumn(32, 4, NativeSpectraTest::hertz),
                new MprColumn(39, 2, row -> 0),
                new MprColumn(37, 4, row -> ohm(row, 1).getReal()),
                new MprColumn(4, 8, row -> row),
                new MprColumn(38, 4, row -> -ohm(row, 1).getImaginary())));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2, 3, 11})
    void readsEachVersionOfMpr(int version) {
        assertSound(NativeFiles.mpr(version, SIZE, mprColumns()), "BioLogic");
    }

    @Test
    void anUnknownColumnNeverShiftsTheOthers() {
        for (int place = 2; place <= 7; place++) {
            for (int bytes : new int[] {1, 2, 4, 8}) {
                List<MprColumn> columns = mprColumns();
                columns.add(place, new MprColumn(7001, bytes, row -> 9));
                assertSound(NativeFiles.mpr(11, SIZE, columns), "BioLogic");
            }
        }
        List<MprColumn> around = mprColumns();
        around.add(5, new MprColumn(7002, 8, row -> 9));
        around.add(4, new MprColumn(7001, 2, row -> 9));
        assertThatThrownBy(() -> read(NativeFiles.mpr(3, SIZE, around)))
                .hasMessageContainingAll("Re(Z)/Ohm", "7001, 7002", ".mpt");
        List<MprColumn> resized = mprColumns();
        resized.add(2, new MprColumn(70, 8, row -> 9));
        assertThatThrownBy(() -> read(NativeFiles.mpr(3, SIZE, resized))).hasMessageContaining("do not add up");
        assertThatThrownBy(() -> read(NativeFiles.mpr(12, SIZE, mprColumns())))
                .hasMessageContainingAll("version 12", ".mpt");
    }

    @Test
    void anInstrumentsSignIsKeptHoweverOddItLooks() {
        String upsideDown = ivium("Impedance", "A").replace("  -", "  +").replaceAll("  (\\d)", "  -$1");
        Dataset dataset = read(bytes(upsideDown)).get(0);
        assertThat(Fixtures.spectrum(dataset).points().get(0).imOhm()).isPositive();
        assertThat(dataset.details().warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "native/yadg/geis.mpr,spectra/formats/yadg/geis.mpt",
        "native/yadg/peis.issue_149.mpr,spectra/formats/yadg/peis.issue_149.mpt",
        "spectra/formats/yadg/peis.mpr,spectra/formats/yadg/peis.mpt",
        "native/pyimpspec/data.idf,spectra/formats/pyimpspec/data.z"
    })
    void agreesWithTheTextTwin(String binary, String text) {
        List<Dataset> read = ImpedanceFiles.read(Prerequisites.data(binary), ReadOptions.NONE);
        List<Dataset> twins = ImpedanceFiles.read(Prerequisites.data(text), ReadOptions.NONE);
        assertThat(read).hasSameSizeAs(twins);
        for (int sweep = 0; sweep < read.size(); sweep++) {
            List<ImpedancePoint> points = Fixtures.spectrum(read.get(sweep)).points();
            List<ImpedancePoint> expected = Fixtures.spectrum(twins.get(sweep)).points();
            assertThat(points).hasSameSizeAs(expected);
            for (int index = 0; index < points.size(); index++) {
                ImpedancePoint twin = expected.get(index);
                assertThat(points.get(index).frequencyHz() / twin.frequencyHz()).isCloseTo(1, within(1e-5));
                assertThat(points.get(index).ohm().subtract(twin.ohm()).norm()).isLessThan(1e-5 * twin.modulusOhm());
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "battery-data-format/PEIS-0.mpr,BioLogic,1,60",
        "nomad/GEIS_nesd.mpr,BioLogic,12,19",
        "nomad/11_PEIS_700mV.pssession,PalmSens,1,64",
        "pyimpspec/data.pssession,PalmSens,2,51",
        "pyimpspec/data.ids,Ivium,2,29"
    })
    void readsPublicFiles(String file, String format, int sweeps, int points) {
        List<Dataset> read = ImpedanceFiles.read(Prerequisites.data("native/" + file), ReadOptions.NONE);
        assertThat(read).hasSize(sweeps);
        assertThat(read.get(0).details().format()).isEqualTo(format);
        assertThat(Fixtures.spectrum(read.get(0)).points()).hasSize(points);
    }

    private static String dataSet(double times) {
        return "\"DataSet\":{\"Values\":[" + array("ZIm", point -> -times * point.imOhm()) + ","
                + array("Frequency", ImpedancePoint::frequencyHz) + "," + array("ZRe", point -> times * point.reOhm())
                + "]}";
    }

    private static String array(String description, ToDoubleFunction<ImpedancePoint> value) {
        return POINTS.stream()
                .map(point -> "{\"V\":" + value.applyAsDouble(point) + ",\"S\":0}")
                .collect(Collectors.joining(",", "{\"DataValues\":[", "],\"Description\":\"" + description + "\"}"));
    }

    private static String session(String scans) {
        return "{\"Type\":\"PalmSens.DataFiles.SessionFile\",\"Measurements\":[{\"Title\":\"EIS\"," + dataSet(1)
                + ",\"EISDataList\":[" + scans + "]}]}";
    }

    @Test
    void readsEachScanOfAPalmSensSessionOnce() {
        String one = session("{" + dataSet(1) + "}");
        assertSound(("\uFEFF" + one + "\uFEFF").getBytes(StandardCharsets.UTF_16LE), "PalmSens");
        assertSound(bytes(one.toLowerCase(Locale.ROOT)), "PalmSens");
        String first = "{\"Title\":\"a\"," + dataSet(1) + "}";
        String second = "{\"Title\":\"b\"," + dataSet(2) + "}";
        for (String scans :
                List.of(first + "," + second, "{" + dataSet(2) + ",\"SubScans\":[" + first + "," + second + "]}")) {
            List<Dataset> read = read(bytes(session(scans)));
            assertMultiples(read, 2);
            assertThat(read).extracting(dataset -> dataset.details().label()).containsExactly("EIS, a", "EIS, b");
        }
        assertThatThrownBy(() -> read(bytes(one.substring(0, 900)))).hasMessageContaining("cut short");
        assertThatThrownBy(() -> read(bytes(one.replace("Frequency", "potential"))))
                .hasMessageContainingAll("no impedance scan", "CSV");
    }

    private static String ivium(String method, String title) {
        return Fixtures.table(
                        "\0\0\0\0H\0\0\0\r\nMethod=" + method + "\r\nTechnique=Constant E\r\nTitle=" + title
                                + "\r\nprimary_data  \r\n3 \r\n" + SIZE + " \r\n",
                        point -> String.format(
                                Locale.ROOT, "%.7E  %.7E\t%.7E \r", point.reOhm(), point.imOhm(), point.frequencyHz()))
                + "osc_data\r\n2\r\n1\r\n1 2 3\r\n";
    }

    @Test
    void readsIviumsScansAndNothingElseInThem() {
        String scan = ivium("Impedance", "A");
        String voltammogram = ivium("CyclicVoltammetry", "C");
        assertSound(bytes(scan), "Ivium");
        assertSound(bytes(scan.replace('.', ',')), "Ivium");
        assertThat(read(bytes(scan + voltammogram + ivium("Impedance", "B"))))
                .extracting(dataset -> dataset.details().label())
                .containsExactly("A", "B");
        assertThatThrownBy(() -> read(bytes(voltammogram))).hasMessageContaining("no impedance scan");
        assertThatThrownBy(() -> read(bytes(scan.substring(0, scan.lastIndexOf("E-01")))))
                .hasMessageContaining("cut short");
    }

    private static String console(int sign) {
        return Fixtures.table(
                "Hello AD5940-Build Time:10:00:00\ni: 0   Freq: 1.00 RcalVolt:(12.000000,3.000000)\n",
                point -> String.format(
                        Locale.ROOT,
                        "[10:01:02] Freq: %f (real, image) = ,%f , %f ,mOhm ",
                        point.frequencyHz(),
                        1e3 * point.reOhm(),
                        1e3 * sign * point.imOhm()));
    }

    @Test
    void readsTheAd5941sConsoleWithEitherSign() {
        assertSound(bytes(console(-1)), "AD5941");
        List<Dataset> mended = read(bytes(console(1) + "Freq: 3.000000 (real, im"));
        assertMultiples(mended, 1);
        assertThat(String.join(" ", mended.get(0).details().warnings())).contains("sign reversed", "left out: 1.");
        assertThat(read(bytes(console(-1).repeat(3)))).hasSize(3);
        assertSound(
                bytes(Fixtures.table(
                        "",
                        point -> "Freq:" + point.frequencyHz() + " RzMag: " + point.modulusOhm() + " Ohm , RzPhase: "
                                + Math.toDegrees(point.ohm().getArgument()))),
                "AD5941");
    }

    @Test
    void leavesOutAPhaseThatIsCutShort() {
        String log = Fixtures.table(
                "",
                point -> String.format(
                        Locale.ROOT,
                        "Freq:%e RzMag: %e Ohm , RzPhase: %e",
                        point.frequencyHz(),
                        point.modulusOhm(),
                        Math.toDegrees(point.ohm().getArgument())));
        List<Dataset> read = read(bytes(log + "Freq:20000.0 RzMag: 0.03 Ohm , RzPhase: 5"));
        assertMultiples(read, 1);
        assertThat(read.get(0).details().warnings()).singleElement().asString().contains("left out: 1.");
    }

    private static Matrix complex(int rows, int columns, IntFunction<Complex> value) {
        Matrix matrix = Mat5.newComplex(rows, columns);
        for (int index = 0; index < rows * columns; index++) {
            matrix.setDouble(index, value.apply(index).getReal());
            matrix.setImaginaryDouble(index, value.apply(index).getImaginary());
        }
        return matrix;
    }

    private static Matrix impedances(double times) {
        return complex(1, SIZE, row -> ohm(row, times));
    }

    private static MatFile withFrequency() {
        return Mat5.newMatFile().addArray("freq", matrix(SIZE, 1, NativeSpectraTest::hertz));
    }

    private static MatFile structArray() {
        Struct cells = Mat5.newStruct(1, 2);
        for (int index = 0; index < 2; index++) {
            cells.set("id", index, Mat5.newString("x"))
                    .set("eis", index, Mat5.newStruct().set("Z", impedances(index + 1)));
        }
        return withFrequency().addArray("cells", cells);
    }

    @Test
    void readsOneSpectrumFromMatlab() throws IOException {
        assertSound(
                matlab(withFrequency().addArray("Z_mOhm", impedances(1000)).addArray("odd", matrix(3, 1, at -> at))),
                "MATLAB");
        assertSound(matlab(withFrequency().addArray("ZmOhm", impedances(1000))), "MATLAB");
        Struct points = Mat5.newStruct(SIZE, 1);
        for (int row = 0; row < SIZE; row++) {
            Complex ohm = ohm(row, 1);
            points.set("f", row, Mat5.newScalar(hertz(row))).set("Z", row, complex(1, 1, at -> ohm));
        }
        IntFunction<Double> table = at -> at < SIZE
                ? hertz(at)
                : at < 2 * SIZE
                        ? ohm(at % SIZE, 1).getReal()
                        : ohm(at % SIZE, 1).getImaginary();
        for (MatFile file : List.of(
                withFrequency()
                        .addArray("Zre_data", matrix(SIZE, 1, row -> ohm(row, 1).getReal()))
                        .addArray("Zim_data", matrix(1, SIZE, row -> ohm(row, 1).getImaginary())),
                Mat5.newMatFile().addArray("points", points),
                Mat5.newMatFile().addArray("eis", matrix(SIZE, 3, table::apply)),
                Mat5.newMatFile().addArray("eis", matrix(3, SIZE, at -> table.apply(at % 3 * SIZE + at / 3))),
                Mat5.newMatFile()
                        .addArray(
                                "eis",
                                complex(SIZE, 2, at -> at < SIZE ? new Complex(hertz(at)) : ohm(at - SIZE, 1))))) {
            assertMultiples(read(matlab(file)), 1);
        }
    }

    @Test
    void readsEverySpectrumFromMatlabUnderItsName() throws IOException {
        assertLabels(structArray(), "cells(1).eis", "cells(2).eis");
        assertLabels(
                withFrequency().addArray("Z", complex(SIZE, 2, at -> ohm(at % SIZE, at < SIZE ? 1 : 2))),
                "Z(:,1)",
                "Z(:,2)");
        assertLabels(
                withFrequency().addArray("Z", complex(2, SIZE, at -> ohm(at / 2, 1 + at % 2))), "Z(1,:)", "Z(2,:)");
        assertLabels(
                withFrequency().addArray("Z_new", impedances(1)).addArray("Z_old", impedances(2)), "Z_new", "Z_old");
        assertLabels(
                withFrequency()
                        .addArray("Z", Mat5.newCell(1, 2).set(0, impedances(1)).set(1, impedances(2))),
                "Z{1}",
                "Z{2}");
        assertLabels(
                Mat5.newMatFile()
                        .addArray("f", matrix(SIZE, 2, at -> hertz(at % SIZE)))
                        .addArray(
                                "Zre",
                                matrix(
                                        SIZE,
                                        2,
                                        at -> ohm(at % SIZE, at < SIZE ? 1 : 2).getReal()))
                        .addArray(
                                "Zim",
                                matrix(
                                        SIZE,
                                        2,
                                        at -> ohm(at % SIZE, at < SIZE ? 1 : 2).getImaginary())),
                "Zre(:,1)",
                "Zre(:,2)");
        assertLabels(
                Mat5.newMatFile()
                        .addArray("f1", matrix(SIZE, 1, NativeSpectraTest::hertz))
                        .addArray("Z1", impedances(1))
                        .addArray("f2", matrix(SIZE, 1, row -> hertz(SIZE - 1 - row)))
                        .addArray("Z2", complex(SIZE, 1, row -> ohm(SIZE - 1 - row, 2))),
                "Z1",
                "Z2");
    }

    @Test
    void pairsEachImpedanceWithItsOwnFrequencies() throws IOException {
        for (String names : List.of("f_%s z_%s", "c%s_freq c%s_Z", "w_%s Z_%s")) {
            double factor = names.startsWith("w") ? 2 * Math.PI : 1;
            MatFile file = Mat5.newMatFile();
            for (int cell = 1; cell <= 3; cell++) {
                int multiple = cell;
                IntUnaryOperator order = row -> multiple == 2 ? SIZE - 1 - row : row;
                String[] name = names.replace("%s", "0" + cell).split(" ", -1);
                file.addArray(name[0], matrix(SIZE, 1, row -> factor * hertz(order.applyAsInt(row))))
                        .addArray(name[1], complex(SIZE, 1, row -> ohm(order.applyAsInt(row), multiple)));
            }
            List<Dataset> read = read(matlab(file));
            assertMultiples(read, 3);
            assertThat(String.join(" ", read.get(0).details().warnings()).contains("rad/s"))
                    .isEqualTo(factor > 1);
        }
    }

    @Test
    void namesUnreadPartsInOneWarningAndReadsOneByItsName() throws IOException {
        byte[] zip = NativeFiles.zip(
                "a.csv",
                Fixtures.clean(),
                "b.csv",
                "Words",
                "c.csv",
                "Words",
                "d.xlsx",
                Fixtures.workbook("Notes", Fixtures.clean(), Fixtures.clean()));
        assertThat(read(zip).get(0).details().warnings())
                .singleElement()
                .asString()
                .contains("\"b.csv\", \"c.csv\"", "--part");
        for (String name : List.of("a", "d.xlsx, S3")) {
            assertThat(ImpedanceFiles.read(zip, ReadOptions.NONE.withPart(name)))
                    .singleElement()
                    .satisfies(one -> assertThat(one.details().warnings()).isEmpty());
        }
        assertThatThrownBy(() -> ImpedanceFiles.read(zip, ReadOptions.NONE.withPart("d.xlsx, S4")))
                .hasMessageContainingAll("no part", "S3");
    }

    @Test
    void aReaderOfOneTableGetsTheOneFileOfAZip() throws IOException {
        try (Rows one = Rows.open(new ByteArrayInputStream(NativeFiles.zip("README.md", "a,b", "cells.csv", "c,d")));
                Rows two = Rows.open(new ByteArrayInputStream(NativeFiles.zip("old.csv", "a,b", "new.csv", "c,d")))) {
            assertThat(one.soleFile().head(1).get(0).cells()).containsExactly("c", "d");
            assertThatThrownBy(two::soleFile).hasMessageContainingAll("old.csv", "new.csv", "Unpack");
        }
    }

    private static void assertLabels(MatFile file, String... labels) throws IOException {
        List<Dataset> read = read(matlab(file));
        assertMultiples(read, labels.length);
        assertThat(read).extracting(dataset -> dataset.details().label()).isEqualTo(Arrays.asList(labels));
    }

    @Test
    void doesNotGuessAtAWideMatrix() throws IOException {
        byte[] file = matlab(Mat5.newMatFile()
                .addArray(
                        "m",
                        matrix(
                                SIZE,
                                20,
                                at -> at < SIZE
                                        ? hertz(at)
                                        : at < 2 * SIZE
                                                ? ohm(at % SIZE, 1).getReal()
                                                : ohm(at % SIZE, 1).getImaginary())));
        assertThatThrownBy(() -> read(file)).hasMessageContaining("--columns");
        assertMultiples(ImpedanceFiles.read(file, ReadOptions.NONE.withColumns("frequency,re,im")), 1);
    }

    @Test
    void doesNotTakeAnAdmittanceForAnImpedance() throws IOException {
        byte[] file = matlab(withFrequency()
                .addArray("Y", complex(SIZE, 1, row -> ohm(row, 1).reciprocal())));
        assertThatThrownBy(() -> read(file)).hasMessageContainingAll("complexY1", "--columns");
        byte[] unusual = matlab(withFrequency().addArray("H", impedances(1)));
        assertMultiples(ImpedanceFiles.read(unusual, ReadOptions.NONE.withColumns("frequency,re,im")), 1);
    }
}
