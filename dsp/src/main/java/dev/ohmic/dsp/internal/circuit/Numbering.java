package dev.ohmic.dsp.internal.circuit;

import dev.ohmic.dsp.internal.circuit.Part.Element;
import dev.ohmic.dsp.internal.circuit.Part.Group;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Like parts of a group can swap values and fit as well. This gives the fastest the lowest number. */
final class Numbering {
    private static final Comparator<Part> BY_NUMBER = Comparator.comparing(
            part -> clock(part).get(0).text(),
            Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()));

    private Numbering() {}

    static double[] fastestFirst(Circuit circuit, double[] x) {
        double[] sorted = x.clone();
        sort(circuit.whole, sorted);
        return sorted;
    }

    /** Arcs that differ, as when one holds diffusion, cannot swap values. So their numbers may belie their speeds. */
    static boolean arcsInOrder(Circuit circuit, double[] x) {
        List<Double> times = circuit.whole.parts().stream()
                .filter(Numbering::isArc)
                .sorted(BY_NUMBER)
                .map(arc -> slowness(arc, x))
                .toList();
        return times.equals(times.stream().sorted().toList());
    }

    private static boolean isArc(Part part) {
        List<Kind> kinds = clock(part).stream().map(Element::kind).toList();
        return kinds.contains(Kind.R) && (kinds.contains(Kind.C) || kinds.contains(Kind.CPE));
    }

    private static void sort(Part part, double[] x) {
        if (!(part instanceof Group group)) {
            return;
        }
        group.parts().forEach(inner -> sort(inner, x));
        double[] was = x.clone();
        for (List<Part> alike : group.parts().stream()
                .collect(Collectors.groupingBy(Numbering::shape))
                .values()) {
            List<Element> places = alike.stream()
                    .sorted(BY_NUMBER)
                    .flatMap(Numbering::elements)
                    .toList();
            List<Element> values = alike.stream()
                    .sorted(Comparator.comparingDouble(each -> slowness(each, was)))
                    .flatMap(Numbering::elements)
                    .toList();
            for (int index = 0; index < places.size(); index++) {
                Element place = places.get(index);
                System.arraycopy(was, values.get(index).from(), x, place.from(), place.kind().size);
            }
        }
    }

    /** The same for p(R1,C1) and p(C2,R2). */
    private static String shape(Part part) {
        return part instanceof Group group
                ? group.parts().stream()
                        .map(Numbering::shape)
                        .sorted()
                        .collect(Collectors.joining(",", group.parallel() ? "p(" : "s(", ")"))
                : ((Element) part).kind().name();
    }

    /** In an order that is the same for parts of one shape. */
    private static Stream<Element> elements(Part part) {
        return part instanceof Group group
                ? group.parts().stream()
                        .sorted(Comparator.comparing(Numbering::shape).thenComparing(BY_NUMBER))
                        .flatMap(Numbering::elements)
                : Stream.of((Element) part);
    }

    /** The first element of each kind: a resistor leads, and a capacitor comes before diffusion. */
    private static List<Element> clock(Part part) {
        return List.copyOf(elements(part)
                .collect(Collectors.toMap(Element::kind, each -> each, (first, later) -> first, TreeMap::new))
                .values());
    }

    /** The logarithm of a time constant: for an arc, where its two elements have the same modulus. */
    private static double slowness(Part part, double[] x) {
        List<Element> clock = clock(part);
        Element first = clock.get(0);
        Element second = clock.get(Math.min(1, clock.size() - 1));
        if (second.kind().hasTime()) {
            return x[second.from() + 1];
        }
        double slope = second.kind().power(x, second.from()) - first.kind().power(x, first.from());
        return slope == 0 ? x[first.from()] : (x[second.from()] - x[first.from()]) / slope;
    }
}
