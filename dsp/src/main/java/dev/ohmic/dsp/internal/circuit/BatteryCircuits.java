package dev.ohmic.dsp.internal.circuit;

import dev.ohmic.dsp.Spectrum;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Chooses among the usual circuits of a battery: an inductance, R0, up to three arcs, and a tail. */
public final class BatteryCircuits {
    private static final List<String> LEADS = List.of("", "L0-", "La0-");
    private static final List<String> ARCS = List.of(
            "",
            "-p(R1,C1)",
            "-p(R1,CPE1)",
            "-p(R1,C1)-p(R2,C2)",
            "-p(R1,CPE1)-p(R2,CPE2)",
            "-p(R1,C1)-p(R2,C2)-p(R3,C3)",
            "-p(R1,CPE1)-p(R2,CPE2)-p(R3,CPE3)");
    private static final List<String> TAILS = List.of("", "-W1", "-C0", "-CPE0", "-Wo1", "-Ws1");

    /** What one more value must gain, in twice the log-likelihood. Chance gives that once in 200 times. */
    private static final double PRICE = 8;
    /** However smooth the residuals, they count for so many. A value then has to cut them by 15 %. */
    private static final double FEWEST_INDEPENDENT = 24;

    private record Choice(String lead, String arcs, String tail) {
        Circuit circuit() {
            return Circuit.parse(lead + "R0" + arcs + tail);
        }

        Stream<Choice> neighbours() {
            return Stream.of(
                            LEADS.stream().map(other -> new Choice(other, arcs, tail)),
                            ARCS.stream().map(other -> new Choice(lead, other, tail)),
                            TAILS.stream().map(other -> new Choice(lead, arcs, other)))
                    .flatMap(each -> each);
        }
    }

    private BatteryCircuits() {}

    /** The fit of the simplest that the data support. Throws an {@link IllegalArgumentException} for too few points. */
    public static CircuitFit simplest(Spectrum spectrum) {
        int points = spectrum.merged().points().size();
        Map<Choice, CircuitFit> fits = new LinkedHashMap<>();
        Choice best = new Choice("", "", "");
        fits.put(best, CircuitFit.of(spectrum, best.circuit()));
        List<Choice> next = new ArrayList<>(List.of(best));
        ARCS.stream().filter(arcs -> !arcs.contains("C1")).forEach(arcs -> next.add(new Choice("L0-", arcs, "-W1")));
        while (!next.isEmpty()) {
            next.stream()
                    .filter(choice -> points >= CircuitFit.leastPoints(choice.circuit()))
                    .forEach(choice -> fits.computeIfAbsent(choice, each -> CircuitFit.of(spectrum, each.circuit())));
            best = best(fits, points);
            next.clear();
            best.neighbours()
                    .filter(choice -> !fits.containsKey(choice) && points >= CircuitFit.leastPoints(choice.circuit()))
                    .forEach(next::add);
        }
        return fits.getOrDefault(best, fits.values().iterator().next());
    }

    private static Choice best(Map<Choice, CircuitFit> fits, int points) {
        CircuitFit closest = fits.values().stream()
                .min(Comparator.comparingDouble(CircuitFit::rmsResidual))
                .orElseThrow();
        double rho = closest.correlation();
        double freedom = 2 * points - closest.values().size();
        double independent = Math.max(freedom * (1 - rho) / (1 + rho), Math.min(freedom, FEWEST_INDEPENDENT));
        return fits.entrySet().stream()
                .min(Comparator.comparingDouble(entry -> score(entry.getValue(), independent)))
                .orElseThrow()
                .getKey();
    }

    private static double score(CircuitFit fit, double independent) {
        return 2 * independent * Math.log(Math.hypot(fit.rmsResidual(), 10 * Spread.LEAST_NOISE))
                + PRICE * fit.values().size();
    }
}
