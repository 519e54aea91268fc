package dev.ohmic.dsp;

import java.util.List;
import java.util.stream.Stream;

/**
 * What a bench adds to a channel: a floor of noise against frequency, and narrow lines on top of it.
 *
 * @param floor in ascending order of frequency. It is interpolated on log scales, and level beyond its ends
 */
public record NoiseModel(List<NoiseSpectrum.Bin> floor, List<Line> lines) {
    /** Keeps the arithmetic finite on a channel that was heard to be perfectly silent. */
    private static final double QUIETEST_V_PER_ROOT_HZ = 1e-10;

    /** A sinusoid of unknown phase, whose frequency is known to a standard deviation of {@code widthHz}. */
    public record Line(double frequencyHz, double peakV, double widthHz) {}

    public NoiseModel {
        floor = floor.stream()
                .map(bin -> new NoiseSpectrum.Bin(
                        bin.frequencyHz(), Math.max(QUIETEST_V_PER_ROOT_HZ, bin.densityVPerRootHz())))
                .toList();
        lines = List.copyOf(lines);
        if (floor.isEmpty()) {
            throw new IllegalArgumentException("A noise model needs a floor.");
        }
    }

    public double densityVPerRootHz(double frequencyHz) {
        int above = 0;
        while (above < floor.size() && floor.get(above).frequencyHz() < frequencyHz) {
            above++;
        }
        NoiseSpectrum.Bin lower = floor.get(Math.max(0, above - 1));
        NoiseSpectrum.Bin upper = floor.get(Math.min(floor.size() - 1, above));
        if (lower.densityVPerRootHz() == upper.densityVPerRootHz()) {
            return lower.densityVPerRootHz();
        }
        double share =
                Math.log(frequencyHz / lower.frequencyHz()) / Math.log(upper.frequencyHz() / lower.frequencyHz());
        return lower.densityVPerRootHz() * Math.pow(upper.densityVPerRootHz() / lower.densityVPerRootHz(), share);
    }

    /** The noise in V − Z·I, given this for the voltage and another model, in amperes, for the current. */
    public NoiseModel plus(NoiseModel current, double ohm) {
        return new NoiseModel(
                floor.stream()
                        .map(bin -> new NoiseSpectrum.Bin(
                                bin.frequencyHz(),
                                Math.hypot(
                                        bin.densityVPerRootHz(), ohm * current.densityVPerRootHz(bin.frequencyHz()))))
                        .toList(),
                Stream.concat(
                                lines.stream(),
                                current.lines.stream()
                                        .map(line -> new Line(line.frequencyHz, ohm * line.peakV, line.widthHz)))
                        .toList());
    }

    /** About the standard deviation that each part of a tone's phasor will have in a capture of plain samples. */
    public double toneNoiseV(double toneHz, double captureS) {
        return toneNoiseV(toneHz, Double.POSITIVE_INFINITY, new Capture.Folding(1, captureS), 1);
    }

    /**
     * The same for a capture that the device sums. Either kind of sum makes distant lines look like the tone.
     *
     * @param pointRateHz the rate that consecutive samples are summed down to
     * @param folding the period, and how many are summed into each of the blocks
     */
    public double toneNoiseV(double toneHz, double pointRateHz, Capture.Folding folding, int blocks) {
        Capture.Folding acrossBlocks = new Capture.Folding(blocks, folding.periodS() * folding.repeats());
        double captureS = acrossBlocks.periodS() * blocks;
        double floorV2 = Math.pow(densityVPerRootHz(toneHz), 2) / captureS;
        double leakedV2 = 0;
        double lostShare = 0;
        for (Line line : lines) {
            double gapHz = Math.min(
                    Math.abs(Math.IEEEremainder(line.frequencyHz - toneHz, pointRateHz)),
                    Math.abs(Math.IEEEremainder(line.frequencyHz + toneHz, pointRateHz)));
            double worstLeakV2 = 0;
            double worstShare = 0;
            for (double offHz : new double[] {gapHz - line.widthHz, gapHz + line.widthHz}) {
                double gain = sinc(Math.PI * line.frequencyHz / pointRateHz) * folding.gainAt(offHz);
                double lineV2 = Math.pow(line.peakV * gain, 2) / 2;
                double overlap = Math.pow(sinc(Math.PI * offHz * folding.periodS()) * acrossBlocks.gainAt(offHz), 2);
                // A line that is slightly off its frequency is a steady one plus one that swells through the capture.
                double swellingV2 = lineV2 * Math.pow(Math.PI * line.widthHz * captureS, 2) / 3;
                double angle = Math.max(1e-3, Math.abs(Math.PI * offHz * captureS));
                double swelling = 3 * Math.pow((sinc(angle) - Math.cos(angle)) / angle, 2);
                worstLeakV2 = Math.max(worstLeakV2, overlap * lineV2 + swelling * swellingV2);
                worstShare = Math.max(
                        worstShare,
                        overlap * lineV2 / (lineV2 + floorV2) + swelling * swellingV2 / (swellingV2 + floorV2));
            }
            leakedV2 += worstLeakV2;
            lostShare += worstShare;
        }
        // The lock-in either bears the lines, or gives up the part of the tone that looks like them.
        return Math.sqrt(Math.min(floorV2 + leakedV2, floorV2 / Math.max(1e-9, 1 - lostShare)));
    }

    static double sinc(double angle) {
        return Math.abs(angle) < 1e-9 ? 1 : Math.sin(angle) / angle;
    }
}
