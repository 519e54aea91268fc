package dev.ohmic.dsp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.complex.Complex;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.RealMatrix;

/**
 * A digital lock-in by least squares: a sine and a cosine for each tone, fitted together with the disturbances.
 *
 * <p>Unlike multiplying and averaging, it needs neither whole periods nor even sampling. Each disturbance is held to
 * its expected size, so one that cannot be told from a tone widens that tone's error bar instead of wrecking the fit.
 * One lock-in serves every capture with the same time stamps, from any thread.
 */
public final class LockIn {
    /** Only sets how firmly disturbances are held; the noise that is reported is measured. */
    private static final double TYPICAL_NOISE_V_PER_ROOT_HZ = 0.2e-6;

    static final int HIGHEST_DRIFT_DEGREE = 8;

    private final double[] timeS;
    private final List<Double> tonesHz;
    private final double[][] terms;

    /** A row for each sine and cosine, whose dot product with the samples is its fitted weight. */
    private final double[][] references;

    private final DecompositionSolver disturbanceSolver;
    private final double degreesOfFreedom;
    private final double[] noiseGain;
    private final double[] humLeakV2;

    /** For a capture from our own front end, whose clock starts when the bias is switched on. */
    public static LockIn afterBiasStep(Capture capture, List<Double> tonesHz, int mainsHz) {
        List<NuisanceTerm> disturbances = new ArrayList<>(NuisanceTerm.transients(capture));
        disturbances.addAll(NuisanceTerm.hum(capture, mainsHz));
        return new LockIn(capture, tonesHz, disturbances);
    }

    /** For a record of a cell that was already being excited. The more cycles it holds, the more its drift may curve. */
    static LockIn steady(Capture capture, List<Double> tonesHz) {
        double cycles = Collections.min(tonesHz) * capture.spanS();
        int degree = (int) Math.min(HIGHEST_DRIFT_DEGREE, 1 + cycles / 3);
        return new LockIn(capture, tonesHz, NuisanceTerm.drift(capture, degree, 10));
    }

    private LockIn(Capture capture, List<Double> tonesHz, List<NuisanceTerm> disturbances) {
        this.timeS = capture.timeS;
        this.tonesHz = List.copyOf(tonesHz);
        int toneTerms = 2 * tonesHz.size();
        double stepS = timeS[1] - timeS[0];
        double typicalNoiseV = TYPICAL_NOISE_V_PER_ROOT_HZ
                / Math.sqrt(2 * stepS * capture.folding().repeats());

        terms = new double[toneTerms + disturbances.size()][];
        for (int tone = 0; tone < tonesHz.size(); tone++) {
            double radPerS = 2 * Math.PI * tonesHz.get(tone);
            terms[2 * tone] = map(timeS, time -> Math.cos(radPerS * (time - timeS[0])));
            terms[2 * tone + 1] = map(timeS, time -> -Math.sin(radPerS * (time - timeS[0])));
        }
        for (int index = 0; index < disturbances.size(); index++) {
            terms[toneTerms + index] = map(disturbances.get(index).shape(), value -> value / typicalNoiseV);
        }

        Array2DRowRealMatrix design = new Array2DRowRealMatrix(terms, false);
        RealMatrix normal = design.multiplyTransposed(design);
        for (int term = toneTerms; term < terms.length; term++) {
            normal.addToEntry(term, term, 1);
        }
        RealMatrix covariance = solver(normal).getInverse();
        int last = terms.length - 1;
        disturbanceSolver = solver(normal.getSubMatrix(toneTerms, last, toneTerms, last));
        references = new double[toneTerms][timeS.length];
        for (int row = 0; row < toneTerms; row++) {
            for (int term = 0; term < terms.length; term++) {
                addTo(references[row], covariance.getEntry(row, term), terms[term]);
            }
            // With no mean, a reference is blind to an offset of any size, such as the cell's own volts.
            references[row] = centred(references[row]);
        }

        double freedom = timeS.length - terms.length;
        for (int term = toneTerms; term < terms.length; term++) {
            freedom += covariance.getEntry(term, term);
        }
        if (freedom < 1) {
            throw new IllegalArgumentException(timeS.length + " samples are too few for " + tonesHz.size() + " tones.");
        }
        degreesOfFreedom = freedom;

        noiseGain = new double[tonesHz.size()];
        humLeakV2 = new double[tonesHz.size()];
        for (int term = 0; term < toneTerms; term++) {
            double hum = 0;
            for (int index = 0; index < disturbances.size(); index++) {
                double shared = covariance.getEntry(term, toneTerms + index);
                hum += disturbances.get(index).isHum() ? shared * shared : 0;
            }
            noiseGain[term / 2] += Math.max(0, covariance.getEntry(term, term) - hum) / 2;
            humLeakV2[term / 2] += hum * typicalNoiseV * typicalNoiseV / 2;
        }
    }

    private static DecompositionSolver solver(RealMatrix normal) {
        try {
            return new CholeskyDecomposition(normal, 1e-9, 1e-6).getSolver();
        } catch (MathIllegalArgumentException singular) {
            throw new IllegalArgumentException(
                    "These samples cannot tell the tones apart: give a longer record, or"
                            + " tones further apart and below half the sample rate.",
                    singular);
        }
    }

    /** Peak phasors at one tone, with their phase taken at the first sample. */
    public record Phasors(Complex voltageV, Complex currentA) {}

    /** The phasors alone, at the cost of one pass over the samples for each tone. The disturbances are still removed. */
    public List<Phasors> phasors(Capture capture) {
        if (!Arrays.equals(capture.timeS, timeS)) {
            throw new IllegalArgumentException("This lock-in was made for other time stamps.");
        }
        List<Phasors> phasors = new ArrayList<>(tonesHz.size());
        for (int tone = 0; tone < tonesHz.size(); tone++) {
            phasors.add(correlate(references[2 * tone], references[2 * tone + 1], capture.voltageV, capture.currentA));
        }
        return phasors;
    }

    /** Takes two samples at a time: each sum must wait for its last addition, so only shorter chains are faster. */
    private static Phasors correlate(double[] cosine, double[] sine, double[] voltageV, double[] currentA) {
        int first = voltageV.length % 2;
        double reV = first * cosine[0] * voltageV[0];
        double imV = first * sine[0] * voltageV[0];
        double reA = first * cosine[0] * currentA[0];
        double imA = first * sine[0] * currentA[0];
        for (int n = first; n < voltageV.length - 1; n += 2) {
            reV += cosine[n] * voltageV[n] + cosine[n + 1] * voltageV[n + 1];
            imV += sine[n] * voltageV[n] + sine[n + 1] * voltageV[n + 1];
            reA += cosine[n] * currentA[n] + cosine[n + 1] * currentA[n + 1];
            imA += sine[n] * currentA[n] + sine[n + 1] * currentA[n + 1];
        }
        return new Phasors(new Complex(reV, imV), new Complex(reA, imA));
    }

    /** The phasors with their noise, which takes fitting the disturbances themselves. */
    public Demodulation demodulate(Capture capture) {
        List<Phasors> phasors = phasors(capture);
        double[] residualV = residual(
                capture.voltageV, phasors.stream().map(Phasors::voltageV).toList());
        double[] residualA = residual(
                capture.currentA, phasors.stream().map(Phasors::currentA).toList());

        List<Demodulation.Tone> tones = new ArrayList<>();
        double voltageSquares = dot(residualV, residualV);
        double currentSquares = dot(residualA, residualA);
        double products = dot(residualV, residualA);
        for (int tone = 0; tone < tonesHz.size(); tone++) {
            Complex voltageV = phasors.get(tone).voltageV();
            Complex currentA = phasors.get(tone).currentA();
            Complex ohm = currentA.norm() > 0 ? voltageV.divide(currentA) : Complex.ZERO;
            // Ripple that the source really puts through the cell is in both channels, and cancels in their ratio.
            double squares = voltageSquares - 2 * ohm.getReal() * products + ohm.norm() * ohm.norm() * currentSquares;
            double varianceV2 = Math.max(0, squares) / degreesOfFreedom * noiseGain[tone] + humLeakV2[tone];
            tones.add(new Demodulation.Tone(tonesHz.get(tone), voltageV, currentA, Math.sqrt(varianceV2)));
        }
        return new Demodulation(tones, capture, residualV, residualA, degreesOfFreedom);
    }

    private double[] residual(double[] samples, List<Complex> phasors) {
        double[] residual = centred(samples);
        for (int tone = 0; tone < phasors.size(); tone++) {
            addTo(residual, -phasors.get(tone).getReal(), terms[2 * tone]);
            addTo(residual, -phasors.get(tone).getImaginary(), terms[2 * tone + 1]);
        }
        double[] projections = new double[terms.length - references.length];
        Arrays.setAll(projections, index -> dot(terms[references.length + index], residual));
        double[] weights =
                disturbanceSolver.solve(new ArrayRealVector(projections, false)).toArray();
        for (int index = 0; index < weights.length; index++) {
            addTo(residual, -weights[index], terms[references.length + index]);
        }
        return residual;
    }

    static void addTo(double[] sum, double weight, double[] shape) {
        for (int n = 0; n < sum.length; n++) {
            sum[n] += weight * shape[n];
        }
    }

    static double[] centred(double[] samples) {
        double sum = 0;
        for (double sample : samples) {
            sum += sample;
        }
        double mean = sum / samples.length;
        return map(samples, sample -> sample - mean);
    }

    static double[] map(double[] values, DoubleUnaryOperator function) {
        double[] mapped = new double[values.length];
        Arrays.setAll(mapped, n -> function.applyAsDouble(values[n]));
        return mapped;
    }

    static double dot(double[] left, double[] right) {
        double sum = 0;
        for (int n = 0; n < left.length; n++) {
            sum += left[n] * right[n];
        }
        return sum;
    }
}
