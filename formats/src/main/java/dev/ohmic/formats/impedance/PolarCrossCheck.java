package dev.ohmic.formats.impedance;

import dev.ohmic.formats.FormatException;
import dev.ohmic.formats.table.Row;
import dev.ohmic.formats.table.Table;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Compares modulus and phase, where a file has them too, with the real and imaginary parts that are used. */
final class PolarCrossCheck {
    /** Loose enough for columns printed with two digits. */
    private static final double TOLERANCE = 0.05;

    private final @Nullable Column modulus;
    private final @Nullable Column phase;
    private final double modulusFactor;
    private int rows;
    private int wrongModuli;
    private int wrongPhases;
    private int oppositePhases;
    private long firstLine;

    PolarCrossCheck(ColumnLayout layout) {
        modulus = layout.hasParts() ? layout.optional(ColumnRole.MODULUS) : null;
        phase = layout.hasParts() ? layout.optional(ColumnRole.PHASE) : null;
        modulusFactor = modulus == null
                ? 1
                : modulus.orUnit(layout.required(ColumnRole.RE).unit()).factor();
    }

    void check(Table table, Row row, double reOhm, double imOhm) {
        // Some programs fill the columns that they do not compute with zeros.
        double modulusOhm =
                modulus == null || !row.isNumber(modulus.index()) ? 0 : modulus.read(table, row, modulusFactor);
        boolean wrongModulus =
                modulusOhm != 0 && Math.abs(Math.sqrt(reOhm * reOhm + imOhm * imOhm) / modulusOhm - 1) > TOLERANCE;
        boolean wrongPhase = false;
        if (phase != null && row.isNumber(phase.index())) {
            double written = phase.read(table, row, phase.factor());
            double angle = Math.atan2(imOhm, reOhm);
            if (written != 0 && !agrees(written, angle, phase)) {
                wrongPhase = !agrees(-written, angle, phase);
                oppositePhases += wrongPhase ? 0 : 1;
            }
        }
        rows++;
        wrongModuli += wrongModulus ? 1 : 0;
        wrongPhases += wrongPhase ? 1 : 0;
        firstLine = firstLine == 0 && (wrongModulus || wrongPhase) ? row.line() : firstLine;
    }

    static void conclude(List<PolarCrossCheck> all, DetailsBuilder findings) {
        int rows = all.stream().mapToInt(check -> check.rows).sum();
        int wrongModuli = all.stream().mapToInt(check -> check.wrongModuli).sum();
        int wrongPhases = all.stream().mapToInt(check -> check.wrongPhases).sum();
        long firstLine = all.stream()
                .mapToLong(check -> check.firstLine)
                .filter(line -> line > 0)
                .min()
                .orElse(0);
        String which = wrongModuli >= wrongPhases ? "modulus" : "phase";
        int wrong = Math.max(wrongModuli, wrongPhases);
        String fact = "The " + which + " disagrees with the real and imaginary parts in " + wrong + " of " + rows
                + " rows, first on line " + firstLine + ". ";
        if (2 * wrong > rows) {
            throw new FormatException(fact + "A heading or a unit is wrong: name the columns to trust with --columns.");
        }
        if (wrong > 0) {
            findings.warn(fact + "The parts were used.");
        }
        if (all.stream().anyMatch(check -> check.oppositePhases > 0)) {
            findings.warn("The phase and the imaginary part have opposite signs. The parts were used.");
        }
    }

    private static boolean agrees(double written, double angle, Column phase) {
        return isNear(written, angle) || (phase.unit().isEmpty() && isNear(Math.toRadians(written), angle));
    }

    private static boolean isNear(double first, double second) {
        return Math.abs(first - second) < TOLERANCE || Math.abs(Math.abs(first - second) - 2 * Math.PI) < TOLERANCE;
    }
}
