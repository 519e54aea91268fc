package dev.ohmic.dsp.internal.circuit;

import static dev.ohmic.dsp.internal.circuit.Made.parallel;
import static dev.ohmic.dsp.internal.circuit.Made.series;

import java.util.List;
import java.util.Random;

/** Draws the values of some circuits, for a cell of 0.3 mΩ to 3 kΩ. */
final class Cells {
    /** Those that Ohmic may choose by itself. */
    static final List<String> USUAL = List.of(
            "R0-p(R1,C1)",
            "L0-R0-p(R1,CPE1)",
            "L0-R0-p(R1,CPE1)-W1",
            "R0-p(R1,C1)-p(R2,C2)-Wo1",
            "L0-R0-p(R1,CPE1)-p(R2,CPE2)",
            "L0-R0-p(R1,CPE1)-p(R2,CPE2)-W1",
            "L0-R0-p(R1,CPE1)-p(R2,CPE2)-p(R3,CPE3)",
            "L0-R0-p(R1-W1,CPE1)");

    static final List<String> OTHERS = List.of(
            "R0-p(R1,C1)-p(R2-Wo1,C2)",
            "La0-R0-p(R1,CPE1)-Ws1",
            "p(R9,L0)-R0-p(CPE1,R1-p(R2,CPE2))-C0",
            "R0-p(R1,C1)-G1",
            "R0-p(R1,C1,R2-L2)",
            "R0-p(R1,C1)-p(R2,C2)-p(R3,C3)-p(R4,C4)-p(R5,C5)");

    private final Random random;
    private final double ohm;

    Cells(Random random) {
        this.random = random;
        ohm = 3e-4 * Math.pow(1e7, random.nextDouble());
    }

    Made of(String circuit) {
        Made l = Made.l(near(ohm * 2e-5));
        Made r = Made.r(ohm);
        return switch (circuit) {
            case "R0-p(R1,C1)" -> series(r, rc(0.01));
            case "L0-R0-p(R1,CPE1)" -> series(l, r, arc(0.03));
            case "L0-R0-p(R1,CPE1)-W1" -> series(l, r, arc(0.01), w());
            case "R0-p(R1,C1)-p(R2,C2)-Wo1" -> series(r, rc(3e-4), rc(0.02), Made.wo(near(ohm), near(10)));
            case "L0-R0-p(R1,CPE1)-p(R2,CPE2)" -> series(l, r, arc(2e-3), arc(0.3));
            case "L0-R0-p(R1,CPE1)-p(R2,CPE2)-W1" -> series(l, r, arc(1e-3), arc(0.1), w());
            case "L0-R0-p(R1,CPE1)-p(R2,CPE2)-p(R3,CPE3)" -> series(l, r, arc(4e-4), arc(0.03), arc(2));
            case "L0-R0-p(R1-W1,CPE1)" -> series(l, r, parallel(series(resistor(), w()), cpe(0.1)));
            case "R0-p(R1,C1)-p(R2-Wo1,C2)" ->
                series(r, rc(1e-3), parallel(series(resistor(), Made.wo(near(ohm), near(30))), capacitor(0.1)));
            case "La0-R0-p(R1,CPE1)-Ws1" ->
                series(Made.la(Math.pow(ohm, 1 / 0.85) * near(2e-5), 0.85), r, arc(3e-3), Made.ws(near(ohm), near(5)));
            case "p(R9,L0)-R0-p(CPE1,R1-p(R2,CPE2))-C0" ->
                series(
                        parallel(Made.r(near(3 * ohm)), l),
                        r,
                        parallel(cpe(1e-3), series(resistor(), arc(0.2))),
                        capacitor(30));
            case "R0-p(R1,C1)-G1" -> series(r, rc(1e-3), Made.g(near(ohm), near(1)));
            case "R0-p(R1,C1,R2-L2)" ->
                series(r, parallel(resistor(), capacitor(3e-3), series(resistor(), Made.l(near(ohm)))));
            case "R0-p(R1,C1)-p(R2,C2)-p(R3,C3)-p(R4,C4)-p(R5,C5)" ->
                series(r, rc(1e-4), rc(2e-3), rc(0.03), rc(0.5), rc(8));
            default -> throw new IllegalArgumentException(circuit);
        };
    }

    private Made resistor() {
        return Made.r(near(ohm / 2));
    }

    private Made capacitor(double tau) {
        return Made.c(near(tau / ohm));
    }

    private Made cpe(double tau) {
        double alpha = alpha();
        return Made.cpe(Math.pow(near(tau), alpha) / ohm, alpha);
    }

    private Made rc(double tau) {
        double own = near(ohm / 2);
        return parallel(Made.r(own), Made.c(near(tau) / own));
    }

    private Made arc(double tau) {
        return Made.arc(near(ohm / 2), near(tau), alpha());
    }

    private Made w() {
        return Made.w(near(ohm / 8));
    }

    private double alpha() {
        return random.nextDouble(0.65, 0.92);
    }

    /** Within a factor of 2.5. */
    private double near(double value) {
        return value * Math.pow(2.5, random.nextDouble(-1, 1));
    }
}
