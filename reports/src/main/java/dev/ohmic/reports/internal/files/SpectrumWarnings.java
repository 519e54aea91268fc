package dev.ohmic.reports.internal.files;

import dev.ohmic.dsp.Crossing;
import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.dsp.KramersKronig;
import dev.ohmic.dsp.Spectrum;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The sentences that say why a spectrum gives no Rs, or one that deserves a second look. */
final class SpectrumWarnings {
    /** Neighbours further apart than this, about 2.5 points a decade, can hide a good part of an arc. */
    private static final double WIDEST_GAP = 2.5;

    private SpectrumWarnings() {}

    static List<String> about(Spectrum spectrum, Crossing crossing, @Nullable KramersKronig causality) {
        List<String> doubts = new ArrayList<>();
        if (causality != null && !causality.passed()) {
            KramersKronig.Residual worst = causality.worst();
            doubts.add(String.format(
                    Locale.ROOT,
                    "The spectrum fails the Kramers-Kronig test, worst by %.1f %% at %s: the cell drifted, or the sweep was noisy or driven too hard.",
                    100 * Math.hypot(worst.re(), worst.im()),
                    hertz(worst.frequencyHz())));
        }
        if (crossing instanceof Crossing.Found found) {
            if (spectrum.passages() > 1) {
                doubts.add("The curve turns inductive " + spectrum.passages() + " times; Rs is taken at "
                        + hertz(found.frequencyHz()) + ", so check the plot there.");
            }
            gapAround(found.frequencyHz(), spectrum.merged().points()).ifPresent(doubts::add);
            if (found.rsOhm() <= 0) {
                doubts.add("No cell has an Rs of zero or less; check the columns and the instrument's compensation.");
            }
        }
        return doubts;
    }

    static String whyNoCrossing(Spectrum spectrum, Crossing side) {
        List<ImpedancePoint> points = spectrum.points();
        return side == Crossing.Outside.ABOVE
                ? "The curve is still capacitive at "
                        + hertz(points.get(points.size() - 1).frequencyHz())
                        + ", so it has no Rs; measure to a higher frequency."
                : "The curve is already inductive at " + hertz(points.get(0).frequencyHz())
                        + ", so it has no Rs; measure from a lower frequency, or check the sign of the imaginary column.";
    }

    private static Optional<String> gapAround(double crossingHz, List<ImpedancePoint> points) {
        for (int index = 1; index < points.size(); index++) {
            double belowHz = points.get(index - 1).frequencyHz();
            double aboveHz = points.get(index).frequencyHz();
            if (belowHz < crossingHz && crossingHz < aboveHz && aboveHz / belowHz > WIDEST_GAP) {
                return Optional.of("Rs is interpolated across a wide gap, from " + hertz(belowHz) + " to "
                        + hertz(aboveHz) + "; measure more points there.");
            }
        }
        return Optional.empty();
    }

    private static String hertz(double hz) {
        return new BigDecimal(hz, new MathContext(4)).stripTrailingZeros().toPlainString() + " Hz";
    }
}
