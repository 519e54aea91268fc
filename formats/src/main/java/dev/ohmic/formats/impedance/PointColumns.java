package dev.ohmic.formats.impedance;

import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.formats.FormatException;
import dev.ohmic.formats.table.Row;
import dev.ohmic.formats.table.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads an impedance out of each row, from its two parts or from its modulus and phase. */
final class PointColumns {
    /** Two numbers in SI, but for a phase whose unit is yet to be {@link #conclude settled}. */
    record Raw(
            double frequencyHz,
            double first,
            double second,
            @Nullable Double noiseOhm,
            @Nullable Double voltageV) {}

    private static final int SAMPLE_POINTS = 500;

    private final Table table;
    private final DetailsBuilder findings;
    private final boolean parts;
    private final Column first;
    private final Column second;
    private final double firstFactor;
    private final double secondFactor;
    private final @Nullable Column voltage;
    private final @Nullable Column noise;
    private final @Nullable Column reBesidePolar;
    private final PolarCrossCheck redundancy;
    /** The first moduli and phases, as written. */
    private final List<ImpedancePoint> polar = new ArrayList<>();

    private double largestPhase;
    private double missAsRadians;
    private double missAsDegrees;

    PointColumns(Table table, ColumnLayout layout, DetailsBuilder findings) {
        this.table = table;
        this.findings = findings;
        parts = layout.hasParts();
        first = layout.required(parts ? ColumnRole.RE : ColumnRole.MODULUS);
        second = layout.required(parts ? ColumnRole.IM : ColumnRole.PHASE);
        firstFactor = first.factor();
        secondFactor = second.factor();
        voltage = layout.optional(ColumnRole.VOLTAGE);
        noise = layout.optional(ColumnRole.NOISE);
        reBesidePolar = parts ? null : layout.optional(ColumnRole.RE);
        redundancy = new PolarCrossCheck(layout);
        if (parts
                && (first.unit().isEmpty() || second.unit().isEmpty())
                && Math.abs(firstFactor) != Math.abs(secondFactor)) {
            throw new FormatException("Only one of the real and imaginary columns has a unit. " + Advice.UNITS);
        }
        if (first.unit().isEmpty()) {
            findings.warn("The file gives no unit of impedance, so ohms were assumed. If that is wrong, name the"
                    + " columns in order with --columns, each with its unit after a colon.");
        }
    }

    /** The column whose sign may be reversed. */
    Column signed() {
        return second;
    }

    boolean hasNumber(Row row) {
        return row.isNumber(first.index()) || row.isNumber(second.index());
    }

    /** Null if the row has no impedance here. */
    @Nullable
    Raw read(Row row, double frequencyHz) {
        if (first.isAbsent(row) || second.isAbsent(row)) {
            return null;
        }
        double one = first.read(table, row, firstFactor);
        double other = second.read(table, row, secondFactor);
        if (one == 0 && other == 0) {
            return null;
        }
        if (!SpectrumRows.isSane(frequencyHz, Math.abs(one) + Math.abs(other)) || (!parts && one < 0)) {
            throw new FormatException(
                    "Line " + row.line()
                            + " has a frequency or an impedance that cannot be. Correct it, or name the columns with --columns.");
        }
        redundancy.check(table, row, one, other);
        largestPhase = Math.max(largestPhase, Math.abs(other));
        if (!parts && polar.size() < SAMPLE_POINTS) {
            polar.add(new ImpedancePoint(frequencyHz, one, other));
        }
        Double reOhm = optional(row, reBesidePolar);
        if (reOhm != null) {
            missAsRadians += Math.abs(one * Math.cos(other) - reOhm);
            missAsDegrees += Math.abs(one * Math.cos(Math.toRadians(other)) - reOhm);
        }
        return new Raw(frequencyHz, one, other, optional(row, noise), optional(row, voltage));
    }

    /** Ends the checks of columns that share their units, and gives what turns the phases that were read into radians. */
    static double conclude(List<PointColumns> all) {
        PolarCrossCheck.conclude(all.stream().map(each -> each.redundancy).toList(), all.get(0).findings);
        return Collections.max(all, Comparator.comparingDouble(each -> each.largestPhase))
                .toRadians(all.stream().flatMap(each -> each.polar.stream()).toList());
    }

    private double toRadians(List<ImpedancePoint> sample) {
        if (parts || !second.unit().isEmpty() || largestPhase == 0) {
            return 1;
        }
        if (10 * Math.min(missAsDegrees, missAsRadians) < Math.max(missAsDegrees, missAsRadians)) {
            return missAsDegrees < missAsRadians ? Math.PI / 180 : 1;
        }
        if (largestPhase <= 2 * Math.PI) {
            double toRadians = SpectrumPlausibility.phaseUnit(sample)
                    .orElseThrow(() -> new FormatException(
                            "The phase has no unit, and is small enough to be in degrees or in radians. Name the"
                                    + " columns in order with --columns, and this one as phase:rad or phase:deg."));
            findings.warn("The phase has no unit, and was taken to be in " + (toRadians == 1 ? "radians" : "degrees")
                    + ", as the slope of the modulus implies.");
            return toRadians;
        }
        findings.warn("The phase has no unit and is too large for radians, so degrees were assumed.");
        return Math.PI / 180;
    }

    SpectrumRows.Reading reading(Raw raw, double toRadians) {
        double reOhm = parts ? raw.first() : raw.first() * Math.cos(raw.second() * toRadians);
        double imOhm = parts ? raw.second() : raw.first() * Math.sin(raw.second() * toRadians);
        Double noiseOhm = raw.noiseOhm();
        return new SpectrumRows.Reading(
                new ImpedancePoint(raw.frequencyHz(), reOhm, imOhm, noiseOhm == null || noiseOhm < 0 ? null : noiseOhm),
                raw.voltageV());
    }

    private @Nullable Double optional(Row row, @Nullable Column column) {
        return column == null || !row.isNumber(column.index()) ? null : column.read(table, row, column.factor());
    }
}
