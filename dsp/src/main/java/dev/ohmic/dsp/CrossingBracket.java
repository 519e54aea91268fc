package dev.ohmic.dsp;

import java.util.List;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;

/** The stretch of a spectrum between point {@code below} and the next, in which the reactance passes zero. */
record CrossingBracket(List<ImpedancePoint> points, int below) {

    Crossing.Found alongChord() {
        ImpedancePoint lower = points.get(below);
        ImpedancePoint upper = points.get(below + 1);
        double share = chordShare();
        double frequencyHz = lower.frequencyHz() + share * (upper.frequencyHz() - lower.frequencyHz());
        // The chord misses the curve by an amount that the neighbouring points show.
        double missOhm = Math.abs(alongCurve().rsOhm() - chordOhm());
        return new Crossing.Found(chordOhm(), frequencyHz, uncertaintyOhm(missOhm));
    }

    Crossing.Found alongCurve() {
        double logHz = new BrentSolver(1e-12)
                .solve(
                        200,
                        log -> SpectrumInterpolation.at(points, below, log).getImaginary(),
                        Math.log(points.get(below).frequencyHz()),
                        Math.log(points.get(below + 1).frequencyHz()));
        double rsOhm = SpectrumInterpolation.at(points, below, logHz).getReal();
        // The curve takes out the second-order error of the chord; a fraction of that is left.
        return new Crossing.Found(rsOhm, Math.exp(logHz), uncertaintyOhm(Math.abs(rsOhm - chordOhm()) / 4));
    }

    private double chordShare() {
        return points.get(below).imOhm()
                / (points.get(below).imOhm() - points.get(below + 1).imOhm());
    }

    private double chordOhm() {
        return points.get(below).reOhm()
                + chordShare()
                        * (points.get(below + 1).reOhm() - points.get(below).reOhm());
    }

    private @Nullable Double uncertaintyOhm(double interpolationOhm) {
        ImpedancePoint lower = points.get(below);
        ImpedancePoint upper = points.get(below + 1);
        Double lowerOhm = lower.noiseOhm();
        Double upperOhm = upper.noiseOhm();
        if (lowerOhm == null || upperOhm == null) {
            return null;
        }
        double slope = (upper.reOhm() - lower.reOhm()) / (upper.imOhm() - lower.imOhm());
        double noiseOhm = Math.hypot((1 - chordShare()) * lowerOhm, chordShare() * upperOhm) * Math.hypot(1, slope);
        return Crossing.COVERAGE_95 * noiseOhm + interpolationOhm;
    }
}
