package dev.ohmic.instrument.sim;

import dev.ohmic.dsp.Capture;
import dev.ohmic.dsp.Multisine;
import dev.ohmic.instrument.Excitation;
import dev.ohmic.instrument.Timing;
import dev.ohmic.instrument.driver.OhmicDriver;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** A simulator behind its wire protocol, and a plain DFT to read it with. */
record Rig(Simulator simulator, OhmicDriver driver) {
    static final SimulatorSettings VIRTUAL = SimulatorSettings.DEFAULT.withPace(Pace.VIRTUAL);
    static final int WIDE = 0;
    static final int NARROW = 1;

    /** Plain samples, 0.16 s of them. */
    static final Timing RAW = new Timing(0, 1, 8000, 1, 1);

    static Rig of(SimulatorSettings settings) {
        Simulator simulator = new Simulator(settings);
        return new Rig(simulator, OhmicDriver.connect(simulator.connect()));
    }

    static Rig of(Bench bench) {
        return of(VIRTUAL.withBench(bench));
    }

    /** With nothing else amiss, and a resistor in the fixture. */
    static Rig ideal(Flaws flaws, double ohm) {
        Rig rig = of(Bench.IDEAL.withFlaws(flaws));
        rig.simulator.place(CellModel.resistor(ohm));
        return rig;
    }

    static Flaws only(Flaw flaw, double size) {
        return Flaws.NONE.with(flaw, size);
    }

    Capture play(int range, double biasA, double peakA, int cycles, Timing timing) {
        return driver.play(
                        new Excitation(range, biasA, Multisine.schroeder(cycles).times(peakA), timing), () -> false)
                .capture();
    }

    Capture listen(int range, Timing timing) {
        return play(range, 99e-6, 1e-6, 1, timing);
    }

    /** Plain samples of a tone that is a multiple of 10 Hz, once it has settled. */
    Capture tone(double biasA, double peakA, int hz) {
        return play(WIDE, biasA, peakA, hz / 10, new Timing(40_000, 1, 5000, 1, 1));
    }

    Complex impedanceOhm(int hz) {
        Capture capture = tone(0.5, 0.5, hz);
        return line(volts(capture), capture, hz).divide(line(amps(capture), capture, hz));
    }

    static double[] volts(Capture capture) {
        return IntStream.range(0, capture.size()).mapToDouble(capture::voltageV).toArray();
    }

    static double[] amps(Capture capture) {
        return IntStream.range(0, capture.size()).mapToDouble(capture::currentA).toArray();
    }

    static double peakV(Capture capture, double hz) {
        return line(volts(capture), capture, hz).norm();
    }

    static double peakA(Capture capture, double hz) {
        return line(amps(capture), capture, hz).norm();
    }

    /** The peak and phase at one frequency, under a Hann window. */
    static Complex line(double[] values, Capture clock, double hz) {
        double re = 0;
        double im = 0;
        for (int n = 0; n < values.length; n++) {
            double weighted = values[n] * (1 - Math.cos(2 * Math.PI * n / values.length));
            re += weighted * Math.cos(2 * Math.PI * hz * clock.timeS(n));
            im -= weighted * Math.sin(2 * Math.PI * hz * clock.timeS(n));
        }
        return new Complex(re, im).multiply(2.0 / values.length);
    }

    static double rms(double[] values) {
        return Math.sqrt(IntStream.range(0, values.length)
                .mapToDouble(n -> values[n] * values[n])
                .average()
                .orElseThrow());
    }
}
