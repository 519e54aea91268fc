package dev.ohmic.dsp;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Finds where the reactance turns from negative to positive as frequency rises. */
final class ReactanceCrossings {
    private ReactanceCrossings() {}

    /** The index of the point just below each passage, ascending. */
    static int[] all(List<ImpedancePoint> points) {
        return IntStream.range(0, points.size() - 1)
                .filter(index ->
                        points.get(index).imOhm() < 0 && points.get(index + 1).imOhm() >= 0)
                .toArray();
    }

    /**
     * The highest passage with two capacitive points below it and two inductive ones above, as far as the band goes. A
     * lone stray point therefore loses to a true crossing. Where noise leaves no such passage, the highest one serves,
     * provided that the spectrum ends inductive.
     */
    static OptionalInt best(List<ImpedancePoint> points) {
        int[] passages = all(points);
        OptionalInt supported = Arrays.stream(passages)
                .filter(index -> index == 0 || points.get(index - 1).imOhm() < 0)
                .filter(index ->
                        index + 2 == points.size() || points.get(index + 2).imOhm() >= 0)
                .max();
        if (supported.isPresent() || points.get(points.size() - 1).imOhm() < 0) {
            return supported;
        }
        return Arrays.stream(passages).max();
    }
}
