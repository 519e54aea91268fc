package dev.ohmic.reports.internal.lots;

import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A range that ends on round numbers. */
public record Axis(double low, double high, BigDecimal step) {
    private static final int STEPS = 7;

    /** Covers the range with ticks no closer than {@code finest}. */
    static Axis covering(double least, double most, double finest) {
        double wanted = Math.max((most - least) / STEPS, finest);
        int exponent = (int) Math.floor(Math.log10(wanted));
        BigDecimal step = IntStream.of(1, 2, 5, 10)
                .mapToObj(multiple -> BigDecimal.valueOf(multiple).scaleByPowerOfTen(exponent))
                .filter(candidate -> candidate.doubleValue() >= wanted * (1 - 1e-9))
                .findFirst()
                .orElseThrow()
                .stripTrailingZeros();
        double size = step.doubleValue();
        double low = Math.floor(least / size) * size;
        return new Axis(low, Math.max(Math.ceil(most / size) * size, low + size), step);
    }

    /** Covers the values with a margin, so that none sits on the frame. */
    public static Axis around(DoubleStream values) {
        DoubleSummaryStatistics range = values.summaryStatistics();
        double finest = Math.max(Math.abs(range.getMax()) / 1e3, 1e-6);
        double margin = Math.max((range.getMax() - range.getMin()) / 50, finest);
        double least = range.getMin() - margin;
        return covering(range.getMin() >= 0 ? Math.max(0, least) : least, range.getMax() + margin, finest);
    }

    List<BigDecimal> ticks() {
        return LongStream.rangeClosed(Math.round(low / step.doubleValue()), Math.round(high / step.doubleValue()))
                .mapToObj(count -> step.multiply(BigDecimal.valueOf(count)))
                .toList();
    }

    /** 0 at the low end and 1 at the high end. */
    double share(double value) {
        return (value - low) / (high - low);
    }
}
