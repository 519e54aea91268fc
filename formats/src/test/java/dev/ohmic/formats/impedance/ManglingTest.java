package dev.ohmic.formats.impedance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.dsp.Spectrum;
import dev.ohmic.formats.FormatException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever happens to a file, reading it gives datasets or a {@link FormatException} of one printable line. */
class ManglingTest {
    private static final int TRIALS = Integer.getInteger("ohmic.mangling.trials", 300);
    private static final List<String> DEBRIS = List.of(
            "\"",
            ",",
            ";",
            "\t",
            "\n",
            " ",
            "-",
            "e999",
            "e300",
            "NaN",
            "0",
            "1,234",
            "#",
            "%",
            ":",
            "(",
            "/",
            "\n0,0,0\n",
            "\nf,re,im\n");

    static Stream<Named<byte[]>> samples() throws IOException {
        Spectrum spectrum = new Spectrum(Fixtures.points());
        Function<ImpedancePoint, String> tabs = point -> Fixtures.parts(point).replace(',', '\t');
        Map<String, String> texts = new TreeMap<>(Map.of(
                "Table", Fixtures.table("", Fixtures::parts),
                "PowerSuite", Fixtures.table("Frequency\t Zre\t Zimg\n", tabs),
                "Gamry",
                        Fixtures.table(
                                "EXPLAIN\nTAG\tEISPOT\nZCURVE\tTABLE\n\tFreq\tZreal\tZimag\n\tHz\tohm\tohm\n",
                                point -> "\t" + tabs.apply(point)),
                "BioLogic",
                        Fixtures.table(
                                "EC-Lab ASCII FILE\nfreq/Hz\t|Z|/Ohm\tPhase(Z)/deg\tcycle number\n",
                                point -> point.frequencyHz() + "\t" + point.modulusOhm() + "\t"
                                        + Math.toDegrees(point.ohm().getArgument()) + "\t1"),
                "ZPlot",
                        Fixtures.table(
                                "\"ZPlotW Data File\"\n\" Freq(Hz) Ampl Bias Time(Sec) Z'(a) Z''(b)\"\n",
                                point -> Fixtures.parts(point).replaceFirst(",", ",0,0,0,")),
                "VersaStudio",
                        Fixtures.table(
                                        "<Application>\nName=VersaStudio\n<Segment1>\nDefinition=Segment #, Frequency(Hz), Z Real, Z Imag\n",
                                        point -> "0," + Fixtures.parts(point))
                                + "</Segment1>\n",
                "Digatron",
                        Fixtures.table(
                                "Step,ActFreq,Zreal1,Zimg1\n,[EIS],[EIS],[EIS]\n",
                                point -> "1," + Fixtures.parts(point)),
                "Ohmic spectrum", Fixtures.written(out -> Exports.spectrum(spectrum, 3.6, Fixtures.SIMULATED, out)),
                "Ohmic capture",
                        Fixtures.written(out -> Exports.capture(Fixtures.bursts(), 3.6, Fixtures.SIMULATED, out))));
        List<Named<byte[]>> samples = new ArrayList<>();
        texts.forEach((format, text) -> {
            assertThat(Fixtures.read(text).get(0).details().format()).isEqualTo(format);
            samples.add(Named.of(format, text.getBytes(StandardCharsets.UTF_8)));
        });
        samples.add(Named.of(
                "capture",
                Fixtures.written(out -> Exports.bdfTimeSeries(Fixtures.bursts(), 3.6, Fixtures.SIMULATED, out))
                        .getBytes(StandardCharsets.UTF_16)));
        Map.of(
                        "side by side",
                        LabTablesTest.table(
                                "Area: 2 cm2~,A,,B~f,Z' (Ω.cm²),Z'' (Ω.cm²),Z' (Ω),Z'' (Ω),Re(Zce),Im(Zce)",
                                "<f>,<re>,<im>,<re1>,<im1>,<re2>,<im2>"),
                        "long",
                        LabTablesTest.table("In mOhm~who,SOC,f,R,X", "a,50.5,<f>,<RE>,<IM>\nb,50.5,<f>,<RE1>,<IM1>"),
                        "wide",
                        "cell" + LabTablesTest.across("Re_<f>Hz") + LabTablesTest.across("Im_<f>Hz") + "\nA"
                                + LabTablesTest.across("<re>") + LabTablesTest.across("<im>") + "\n",
                        "on its side",
                        "f" + LabTablesTest.across("<f>") + "\nRe" + LabTablesTest.across("<re>") + "\nIm"
                                + LabTablesTest.across("<im>") + "\n",
                        "complex",
                        LabTablesTest.table("f,Z", "<f>,(<re><+im>j)"),
                        "units in cells",
                        LabTablesTest.table("f,R,X", "<F> kHz,<RE> mΩ,<IM>m"),
                        "logarithms",
                        LabTablesTest.table("log f,log|Z|,Phase/deg", "<lgf>,<lgmod>,<deg>"),
                        "units only",
                        LabTablesTest.table("Ω,Ω,Hz,Ω,Ω", "<re>,<im>,<f>,<re1>,<im1>"))
                .forEach((name, text) -> samples.add(Named.of(name, text.getBytes(StandardCharsets.UTF_8))));
        samples.add(Named.of("xlsx", Fixtures.workbook(Fixtures.clean())));
        ByteBuffer ism = ByteBuffer.allocate(12 + 34 * 26 + 16)
                .putInt(0xFFFF)
                .putShort((short) -2)
                .putShort((short) 0)
                .putInt(25);
        Fixtures.points().forEach(point -> ism.putDouble(point.frequencyHz()));
        Fixtures.points().forEach(point -> ism.putDouble(point.modulusOhm()));
        Fixtures.points().forEach(point -> ism.putDouble(point.ohm().getArgument()));
        samples.add(Named.of("Zahner", ism.array()));
        samples.addAll(NativeSpectraTest.samples());
        return samples.stream();
    }

    @ParameterizedTest
    @MethodSource("samples")
    void givesOnlyResultsOrClearErrors(byte[] sample) {
        assertThat(ImpedanceFiles.read(sample, ReadOptions.NONE)).isNotEmpty();
        List<ReadOptions> options = List.of(
                ReadOptions.NONE,
                ReadOptions.NONE,
                ReadOptions.NONE.withColumns("frequency,re,-im"),
                ReadOptions.NONE,
                ReadOptions.NONE.withColumns("time,voltage,current"));
        for (int seed = 0; seed < TRIALS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            String bytes = new String(sample, StandardCharsets.ISO_8859_1);
            for (int blows = 1 + random.nextInt(4); blows > 0 && !bytes.isEmpty(); blows--) {
                bytes = mangle(bytes, random);
            }
            try {
                assertThat(ImpedanceFiles.read(
                                bytes.getBytes(StandardCharsets.ISO_8859_1), options.get(seed % options.size())))
                        .isNotEmpty();
            } catch (FormatException e) {
                assertThat(e.getMessage())
                        .as("seed " + seed)
                        .endsWith(".")
                        .doesNotContain("Exception")
                        .doesNotContainPattern("\\p{Cntrl}");
            } catch (RuntimeException e) {
                throw new AssertionError("Seed " + seed, e);
            }
        }
    }

    private static String mangle(String bytes, SplittableRandom random) {
        int at = random.nextInt(bytes.length());
        int end = Math.min(bytes.length(), at + 1 + random.nextInt(120));
        String before = bytes.substring(0, at);
        return switch (random.nextInt(6)) {
            case 0 -> before;
            case 1 -> before + bytes.substring(end);
            case 2 -> bytes.substring(0, end) + bytes.substring(at);
            case 3 -> before + (char) random.nextInt(256) + bytes.substring(at + 1);
            default -> before + DEBRIS.get(random.nextInt(DEBRIS.size())) + bytes.substring(at);
        };
    }
}
