package dev.ohmic.benchmarks;

import dev.ohmic.dsp.Capture;
import dev.ohmic.dsp.CaptureAnalysis;
import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.formats.impedance.Dataset;
import dev.ohmic.formats.impedance.ImpedanceFiles;
import dev.ohmic.formats.impedance.ReadOptions;
import dev.ohmic.instrument.sim.Trace;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** What is left of the public captures' voltages once their tones and drift are taken out, to play as interference. */
final class CaptureNoise {
    /** The sources' frequencies creep, so the tones are fitted afresh over each so many samples. */
    private static final int PIECE_SAMPLES = 12_000;

    private static final int MOST_PIECES = 3;
    private static final int DRIFT_DEGREE = 6;

    private CaptureNoise() {}

    static Map<String, Trace> traces(Path captures) {
        ReadOptions multisine =
                ReadOptions.NONE.withColumns("time,current,voltage,_").withSampleRate(4000);
        Map<String, Trace> traces = new LinkedHashMap<>();
        traces.put("1 to 10 Hz multisine", of(captures.resolve("multisine/C-DEIS_1-10Hz.txt"), multisine));
        traces.put("100 to 1,000 Hz multisine", of(captures.resolve("multisine/C-DEIS_100-1000Hz.txt"), multisine));
        traces.put(
                "single sine",
                of(
                        captures.resolve("single-sine/test_battery_readback_5ms_50ma_autoOFF_nplc_01_40.csv"),
                        ReadOptions.NONE));
        return traces;
    }

    private static Trace of(Path file, ReadOptions options) {
        Capture capture = ((Dataset.Samples) ImpedanceFiles.read(file, options).get(0)).capture();
        List<ImpedancePoint> tones =
                CaptureAnalysis.of(capture, List.of()).spectrum().points();
        int size = Math.min(PIECE_SAMPLES, capture.size());
        double[] samplesV = IntStream.range(0, Math.min(MOST_PIECES, capture.size() / size))
                .mapToObj(piece -> residualV(capture, tones, piece * size, size))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        return new Trace(samplesV, (capture.size() - 1) / capture.spanS());
    }

    /** The measured current is among the terms, which takes out the cell's answer to the source's own noise. */
    private static double[] residualV(Capture capture, List<ImpedancePoint> tones, int first, int size) {
        double[][] terms = new double[size][];
        double[] voltageV = new double[size];
        for (int n = 0; n < size; n++) {
            double timeS = capture.timeS(first + n);
            double position = 2.0 * n / size - 1;
            terms[n] = Stream.of(
                            DoubleStream.of(capture.currentA(first + n)),
                            IntStream.rangeClosed(0, DRIFT_DEGREE).mapToDouble(degree -> Math.pow(position, degree)),
                            tones.stream()
                                    .mapToDouble(tone -> 2 * Math.PI * tone.frequencyHz() * timeS)
                                    .flatMap(angle -> DoubleStream.of(Math.cos(angle), Math.sin(angle))))
                    .flatMapToDouble(part -> part)
                    .toArray();
            voltageV[n] = capture.voltageV(first + n);
        }
        RealMatrix design = new Array2DRowRealMatrix(terms, false);
        RealVector measured = new ArrayRealVector(voltageV, false);
        return measured.subtract(
                        design.operate(new QRDecomposition(design).getSolver().solve(measured)))
                .toArray();
    }
}
