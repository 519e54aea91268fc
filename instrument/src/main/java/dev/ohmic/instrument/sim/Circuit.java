package dev.ohmic.instrument.sim;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/**
 * The linear part of the bench: smoothing filter and sink, cell and fixture, AC coupling and channel filters.
 *
 * <p>It is split into its natural modes, each with x' = pole · x + command. The DAC holds its command for a whole step,
 * so each mode steps exactly, and the staircase's images alias just as they would on a board.
 */
final class Circuit {
    static final double COUPLING_HZ = 10;

    private static final double SMOOTHING_HZ = 10_000;
    private static final int SMOOTHING_ORDER = 6;
    private static final double VOLTAGE_FILTER_HZ = 15_000;
    private static final double CURRENT_FILTER_HZ = 16_000;
    private static final double SKEW_S = 2e-6;
    private static final double FIXTURE_OHM = 20e-6;
    private static final double FIXTURE_H = 30e-9;

    /** A transfer function: its value, and its residue at each of its poles. */
    private record Stage(UnaryOperator<Complex> at, Map<Complex, Complex> residues) {
        Stage then(Stage next) {
            Map<Complex, Complex> product = new LinkedHashMap<>();
            residues.forEach((pole, residue) -> product.put(pole, residue.multiply(next.at.apply(pole))));
            next.residues.forEach((pole, residue) -> product.put(pole, residue.multiply(at.apply(pole))));
            return new Stage(s -> at.apply(s).multiply(next.at.apply(s)), product);
        }
    }

    /** A weighted sum of the modes, read some time after the step began. */
    private final class Output {
        private final double[] re = new double[poles.size()];
        private final double[] im = new double[poles.size()];
        private double direct;

        Output(Stage stage, double delayS) {
            for (int mode = 0; mode < poles.size(); mode++) {
                Complex pole = poles.get(mode);
                // A complex mode stands for its conjugate too.
                Complex residue =
                        stage.residues().getOrDefault(pole, Complex.ZERO).multiply(pole.getImaginary() > 0 ? 2 : 1);
                Complex weight = residue.multiply(pole.multiply(delayS).exp());
                re[mode] = weight.getReal();
                im[mode] = weight.getImaginary();
                direct += residue.multiply(held(pole, delayS)).getReal();
            }
        }

        double read(double commandA) {
            double sum = direct * commandA;
            for (int mode = 0; mode < re.length; mode++) {
                sum += re[mode] * stateRe[mode] - im[mode] * stateIm[mode];
            }
            return sum;
        }
    }

    private final List<Complex> poles;
    private final double[] stateRe;
    private final double[] stateIm;
    private final Complex[] decay;
    private final Complex[] drive;
    private final Output voltage;
    private final Output current;
    private final Output polarisation;
    private final double rampGainS;

    Circuit(CellModel cell, Bench bench, double movedH, double stepS) {
        boolean errors = bench.errors();
        Flaws flaws = bench.flaws();
        List<Double> cornersHz = new ArrayList<>(List.of(VOLTAGE_FILTER_HZ, CURRENT_FILTER_HZ, SMOOTHING_HZ));
        double couplingHz = claim(COUPLING_HZ * (1 + flaws.size(Flaw.COUPLING_ERROR)), cornersHz);
        List<Stage> filters = new ArrayList<>(List.of(highPass(couplingHz)));
        if (flaws.has(Flaw.SECOND_POLE_HZ)) {
            filters.add(highPass(claim(flaws.size(Flaw.SECOND_POLE_HZ), cornersHz)));
        }
        if (flaws.has(Flaw.ANTI_ALIAS_ORDER)) {
            filters.add(butterworth(
                    (int) flaws.size(Flaw.ANTI_ALIAS_ORDER), claim(flaws.size(Flaw.ANTI_ALIAS_HZ), cornersHz)));
        }
        rampGainS = flaws.has(Flaw.SECOND_POLE_HZ) ? 0 : 1 / (2 * Math.PI * couplingHz);

        // Some smoothing there must be: a bare staircase would put infinite spikes across an inductance.
        Stage sink = butterworth(SMOOTHING_ORDER, SMOOTHING_HZ);
        double leadsH = (errors ? FIXTURE_H : 0) + flaws.size(Flaw.LEAD_INDUCTANCE_H) + movedH;
        Stage terminals = sink.then(impedance(cell, errors ? FIXTURE_OHM : 0, leadsH, cornersHz));
        Stage voltageChannel = terminals;
        for (Stage filter : filters) {
            voltageChannel = voltageChannel.then(filter);
        }
        Stage currentChannel = sink;
        if (errors) {
            voltageChannel = voltageChannel.then(lowPass(new Complex(-2 * Math.PI * VOLTAGE_FILTER_HZ)));
            currentChannel = currentChannel.then(lowPass(new Complex(-2 * Math.PI * CURRENT_FILTER_HZ)));
        }
        poles = Stream.concat(voltageChannel.residues().keySet().stream(), currentChannel.residues().keySet().stream())
                .filter(pole -> pole.getImaginary() >= 0)
                .distinct()
                .toList();
        stateRe = new double[poles.size()];
        stateIm = new double[poles.size()];
        decay = poles.stream().map(pole -> pole.multiply(stepS).exp()).toArray(Complex[]::new);
        drive = poles.stream().map(pole -> held(pole, stepS)).toArray(Complex[]::new);
        voltage = new Output(voltageChannel, errors ? SKEW_S : 0);
        current = new Output(currentChannel, 0);
        polarisation = new Output(terminals, 0);
    }

    /** Takes over the modes that it shares with a circuit of the same cell, which so keeps its polarisation. */
    void continueFrom(Circuit old) {
        for (int mode = 0; mode < poles.size(); mode++) {
            int oldMode = old.poles.indexOf(poles.get(mode));
            if (oldMode >= 0) {
                stateRe[mode] = old.stateRe[oldMode];
                stateIm[mode] = old.stateIm[oldMode];
            }
        }
    }

    /** What the coupling leaves of a steady ramp. Two poles leave nothing. */
    double rampV(double slopeVPerS) {
        return slopeVPerS * rampGainS;
    }

    double voltageChannelV(double commandA) {
        return voltage.read(commandA);
    }

    double currentChannelA(double commandA) {
        return current.read(commandA);
    }

    /** How far the terminals are from the rest voltage, with no current flowing. */
    double polarisationV() {
        return polarisation.read(0);
    }

    void step(double commandA) {
        for (int mode = 0; mode < decay.length; mode++) {
            advance(mode, decay[mode], drive[mode], commandA);
        }
    }

    void rest(double durationS) {
        for (int mode = 0; mode < decay.length; mode++) {
            // Capped, since states that underflow to subnormal numbers slow every later step.
            boolean gone = poles.get(mode).getReal() * durationS < -60;
            advance(
                    mode,
                    gone ? Complex.ZERO : poles.get(mode).multiply(durationS).exp(),
                    Complex.ZERO,
                    0);
        }
    }

    private void advance(int mode, Complex factor, Complex gain, double commandA) {
        double re = stateRe[mode];
        double im = stateIm[mode];
        stateRe[mode] = re * factor.getReal() - im * factor.getImaginary() + gain.getReal() * commandA;
        stateIm[mode] = re * factor.getImaginary() + im * factor.getReal() + gain.getImaginary() * commandA;
    }

    /** What a unit command, held this long, adds to a mode. */
    private static Complex held(Complex pole, double durationS) {
        // Not Complex.expm1(), which is wrong off the real axis in Hipparchus 4.0.
        return pole.multiply(durationS).exp().subtract(1).divide(pole);
    }

    private static Stage butterworth(int order, double cornerHz) {
        return IntStream.range(0, order)
                .mapToObj(index -> {
                    double angle = Math.PI * (0.5 + (index + 0.5) / order);
                    // An odd order's middle pole must be exactly real, or it would count as a pair.
                    return 2 * index + 1 == order
                            ? new Complex(-2 * Math.PI * cornerHz)
                            : new Complex(Math.cos(angle), Math.sin(angle)).multiply(2 * Math.PI * cornerHz);
                })
                .map(Circuit::lowPass)
                .reduce(Stage::then)
                .orElseThrow();
    }

    private static Stage lowPass(Complex pole) {
        return new Stage(s -> pole.divide(pole.subtract(s)), Map.of(pole, pole.negate()));
    }

    private static Stage highPass(double cornerHz) {
        Complex pole = new Complex(-2 * Math.PI * cornerHz);
        return new Stage(s -> s.divide(s.subtract(pole)), Map.of(pole, pole));
    }

    private static Stage impedance(CellModel cell, double fixtureOhm, double fixtureH, List<Double> cornersHz) {
        List<CellModel.Branch> branches = cell.branches().stream()
                .map(branch -> new CellModel.Branch(branch.ohm(), apartFromFilters(branch.tauS(), cornersHz)))
                .toList();
        CellModel seen =
                new CellModel(cell.voltageV(), cell.seriesOhm() + fixtureOhm, cell.inductanceH() + fixtureH, branches);
        Map<Complex, Complex> residues = new LinkedHashMap<>();
        for (CellModel.Branch branch : branches) {
            residues.merge(new Complex(-1 / branch.tauS()), new Complex(branch.ohm() / branch.tauS()), Complex::add);
        }
        return new Stage(seen::impedanceOhm, residues);
    }

    /** Modes must be distinct. Moving a time constant by 2 ppm changes nothing that can be measured. */
    private static double apartFromFilters(double tauS, List<Double> cornersHz) {
        boolean collides = cornersHz.stream().anyMatch(cornerHz -> Math.abs(2 * Math.PI * cornerHz * tauS - 1) < 1e-6);
        return collides ? tauS * (1 + 2e-6) : tauS;
    }

    /** Likewise a filter's corner moves by 20 ppm when another filter has it. */
    private static double claim(double cornerHz, List<Double> takenHz) {
        if (takenHz.stream().anyMatch(hz -> Math.abs(cornerHz / hz - 1) < 1e-5)) {
            return claim(cornerHz * (1 + 2e-5), takenHz);
        }
        takenHz.add(cornerHz);
        return cornerHz;
    }
}
