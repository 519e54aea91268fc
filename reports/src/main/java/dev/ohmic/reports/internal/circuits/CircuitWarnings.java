package dev.ohmic.reports.internal.circuits;

import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.dsp.internal.circuit.CircuitFit;
import dev.ohmic.dsp.internal.circuit.CircuitFit.Value;
import dev.ohmic.station.Quantities;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** What a user must know before believing a fit's values. */
final class CircuitWarnings {
    /** Good sweeps of real cells are fitted to a few tenths of a per cent. */
    private static final double POOR_RESIDUAL = 0.02;
    /** A series resistance below this share of every real part measured is more the circuit's than the data's. */
    private static final double NEAR = 0.8;
    /** The same for a sweep that ends capacitive, where whole arcs may lie unseen. */
    private static final double NEAR_IF_SHORT = 0.9;

    private CircuitWarnings() {}

    static boolean identified(CircuitFit fit, Value value) {
        return value.identified() && !farBelowTheData(fit, value);
    }

    static List<String> about(CircuitFit fit) {
        List<String> warnings = new ArrayList<>();
        if (fit.rmsResidual() > POOR_RESIDUAL) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "The fit is poor: it misses by %.1f %% rms, so its values may be further off than their"
                            + " uncertainties say. Look at the residuals, and try another circuit.",
                    100 * fit.rmsResidual()));
        }
        String doubtful = fit.values().stream()
                .filter(value -> !value.identified())
                .map(Value::name)
                .collect(Collectors.joining(", "));
        if (!doubtful.isEmpty()) {
            warnings.add("Not identified, being uncertain by half or more: " + doubtful
                    + ". Fit a smaller circuit, or measure a wider band.");
        }
        if (!fit.arcsInOrder()) {
            warnings.add(
                    "The arcs are not numbered from the fastest: they differ in form, and fit best in another order."
                            + " To compare cells, give every arc the same form.");
        }
        fit.seriesResistance().ifPresent(series -> {
            ImpedancePoint top = top(fit);
            if (farBelowTheData(fit, series)) {
                warnings.add(series.name() + " is not identified: it is a long extrapolation from the least real part"
                        + " measured, " + Quantities.resistance(leastOhm(fit), null)
                        + ", and rests on the choice of circuit.");
            } else if (top.imOhm() < 0) {
                warnings.add("The sweep is still capacitive at " + Quantities.frequency(top.frequencyHz()) + ", so "
                        + series.name() + " is extrapolated. Compare it only with fits of the same circuit and band.");
            }
        });
        return warnings;
    }

    private static boolean farBelowTheData(CircuitFit fit, Value value) {
        double near = top(fit).imOhm() < 0 ? NEAR_IF_SHORT : NEAR;
        return fit.seriesResistance().filter(value::equals).isPresent() && value.value() < near * leastOhm(fit);
    }

    private static ImpedancePoint top(CircuitFit fit) {
        return fit.points().get(fit.points().size() - 1).measured();
    }

    private static double leastOhm(CircuitFit fit) {
        return fit.points().stream()
                .mapToDouble(point -> point.measured().reOhm())
                .min()
                .orElseThrow();
    }
}
