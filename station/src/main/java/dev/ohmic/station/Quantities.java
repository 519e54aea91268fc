package dev.ohmic.station;

import dev.ohmic.dsp.internal.capacity.Estimate;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Numbers for people: a fitting unit, and no more digits than are known. */
public final class Quantities {
    private static final MathContext FOUR_DIGITS = new MathContext(4, RoundingMode.HALF_EVEN);
    private static final MathContext TWO_DIGITS_UP = new MathContext(2, RoundingMode.UP);

    private Quantities() {}

    /** The uncertainty is rounded up to two digits, and the value to the same place. Without one, four digits. */
    public static String resistance(double ohm, @Nullable Double uncertaintyOhm) {
        double size = Math.abs(ohm);
        int shift = size >= 1 ? 0 : size >= 1e-3 ? 3 : 6;
        String unit = List.of(" Ω", " mΩ", " µΩ").get(shift / 3);
        BigDecimal value = BigDecimal.valueOf(ohm).movePointRight(shift);
        if (uncertaintyOhm == null || uncertaintyOhm == 0) {
            return digits(value, FOUR_DIGITS).toPlainString() + unit;
        }
        return interval(value, BigDecimal.valueOf(uncertaintyOhm).movePointRight(shift), unit);
    }

    /** As in "est. 4.41 ± 0.12 Ah", which cannot be read as a measurement even out of its column. Empty for none. */
    public static String estimate(Estimate.@Nullable Given estimate) {
        return estimate == null
                ? ""
                : "est. "
                        + interval(
                                BigDecimal.valueOf(estimate.capacityAh()),
                                BigDecimal.valueOf(estimate.uncertaintyAh()),
                                " Ah");
    }

    private static String interval(BigDecimal value, BigDecimal halfWidth, String unit) {
        BigDecimal uncertainty = digits(halfWidth, TWO_DIGITS_UP);
        return value.setScale(uncertainty.scale(), RoundingMode.HALF_EVEN).toPlainString() + " ± "
                + uncertainty.toPlainString() + unit;
    }

    public static String frequency(double hz) {
        return digits(BigDecimal.valueOf(hz), FOUR_DIGITS).toPlainString() + " Hz";
    }

    public static String voltage(double volts) {
        return BigDecimal.valueOf(volts).setScale(3, RoundingMode.HALF_EVEN).toPlainString() + " V";
    }

    public static String percent(double share) {
        return BigDecimal.valueOf(share)
                        .movePointRight(2)
                        .round(FOUR_DIGITS)
                        .stripTrailingZeros()
                        .toPlainString() + " %";
    }

    public static String duration(double seconds) {
        return String.format(Locale.ROOT, "%.2f s", seconds);
    }

    /** Rounds, and pads with zeros to the full number of digits. */
    private static BigDecimal digits(BigDecimal value, MathContext context) {
        BigDecimal rounded = value.round(context);
        return rounded.signum() == 0
                ? BigDecimal.ZERO
                : rounded.setScale(
                        rounded.scale() + context.getPrecision() - rounded.precision(), RoundingMode.UNNECESSARY);
    }
}
