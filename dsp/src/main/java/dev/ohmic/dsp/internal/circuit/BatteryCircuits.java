package dev.ohmic.dsp.internal.circuit;

import dev.ohmic.dsp.Spectrum;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Chooses among the usual circuits of a battery: an inductance, R0, up to three arcs, and a tail. */
public final class BatteryCircuits {
    /** The last two have losses. So has La, but they reach into the arcs, and R0 can then fall to half of Rs. */
    private static final List<String> LEADS = List.of("", "L0-", "p(R9,L9)-", "L0-p(R9,L9)-");

    private static final List<String> ARCS = List.of(
            "",
            "-p(R1,C1)",
            "-p(R1,CPE1)",
            "-p(R1,C1)-p(R2,C2)",
            "-p(R1,CPE1)-p(R2,CPE2)",
            "-p(R1,C1)-p(R2,C2)-p(R3,C3)",
            "-p(R1,CPE1)-p(R2,CPE2)-p(R3,CPE3)");
    /** One with a comma goes inside the last arc, as in Randles's circuit. */
    private static final List<String> TAILS = List.of("", "-W1", "-C0", "-CPE0", "-Wo1", "-Ws1", "-W1,", "-Wo1,");

    /** What one more value must gain, in twice the log-likelihood. With some ten tried, chance gives it once in 60 spectra. */
    private static final double PRICE = 10;

    private record Choice(String lead, String arcs, String tail) {
        Circuit circuit() {
            String rest = inside() ? arcs.replaceFirst(",(?=[^,]*$)", tail) : arcs + tail;
            return Circuit.parse(lead + "R0" + rest);
        }

        boolean inside() {
            return tail.endsWith(",");
        }

        Stream<Choice> neighbours(List<String> leads) {
            return Stream.of(
                            leads.stream().map(other -> new Choice(other, arcs, tail)),
                            ARCS.stream().map(other -> new Choice(lead, other, tail)),
                            TAILS.stream().map(other -> new Choice(lead, arcs, other)))
                    .flatMap(each -> each);
        }
    }

    private BatteryCircuits() {}

    /** The fit of the simplest that the data support. Throws an {@link IllegalArgumentException} for too few points. */
    public static CircuitFit simplest(Spectrum spectrum) {
        int points = spectrum.merged().points().size();
        // Unless the sweep turns well inductive, a lossy inductance would pose as a negative arc, at R0's cost.
        boolean inductive = spectrum.points().stream().anyMatch(point -> point.imOhm() > point.reOhm() / 4);
        List<String> leads = inductive ? LEADS : LEADS.subList(0, 2);
        String lead = leads.get(leads.size() - 1);
        Map<Choice, CircuitFit> fits = new LinkedHashMap<>();
        Choice plainest = new Choice("", "", "");
        fits.put(plainest, CircuitFit.of(spectrum, plainest.circuit()));
        Stream<Choice> next = Stream.of(
                new Choice("L0-", ARCS.get(1), ""),
                new Choice("L0-", ARCS.get(2), "-W1"),
                new Choice("L0-", ARCS.get(2), "-W1,"),
                new Choice("L0-", ARCS.get(4), "-W1"),
                new Choice("L0-", ARCS.get(6), ""),
                new Choice(lead, ARCS.get(4), "-CPE0"),
                new Choice("L0-", ARCS.get(4), "-Wo1"));
        // From a few likely circuits, change one thing at a time until nothing is better.
        for (int round = 0; ; round++) {
            int known = fits.size();
            next.filter(choice -> points >= CircuitFit.leastPoints(choice.circuit()))
                    .forEach(choice ->
                            fits.computeIfAbsent(choice, each -> CircuitFit.of(spectrum, each.circuit(), true)));
            Map.Entry<Choice, CircuitFit> best = best(fits);
            if (round > 0 && fits.size() == known) {
                return CircuitFit.of(spectrum, best.getKey().circuit());
            }
            next = best.getKey().neighbours(leads);
        }
    }

    private static Map.Entry<Choice, CircuitFit> best(Map<Choice, CircuitFit> fits) {
        CircuitFit closest = fits.values().stream()
                .min(Comparator.comparingDouble(CircuitFit::rmsResidual))
                .orElseThrow();
        return fits.entrySet().stream()
                .min(Comparator.comparingDouble(
                        entry -> score(entry.getKey(), entry.getValue(), closest.independentResiduals())))
                .orElseThrow();
    }

    /** A value that is not identified costs half as much again. A tail inside an arc is often no different, so it costs. */
    private static double score(Choice choice, CircuitFit fit, double independent) {
        return 2 * independent * Math.log(Math.hypot(fit.rmsResidual(), 10 * Spread.LEAST_NOISE))
                + PRICE
                        * fit.values().stream()
                                .mapToDouble(value -> value.identified() ? 1 : 1.5)
                                .sum()
                + (choice.inside() ? PRICE : 0);
    }
}
