package dev.ohmic.method.internal;

import dev.ohmic.dsp.NoiseModel;
import java.util.Comparator;
import java.util.Optional;

/** The mains' true frequency, from the lines of one record. */
final class MainsFit {
    /** Wider than the 1 % that EN 50160 allows, for generators and inverters. */
    private static final double FURTHEST_SHARE = 0.04;

    /** How far the mains may stray, as a standard deviation, before they are heard again. */
    private static final double WANDER_HZ = 0.06;

    private final double frequencyHz;
    private final double errorHz;
    private final double lengthS;

    private MainsFit(double frequencyHz, double errorHz, double lengthS) {
        this.frequencyHz = frequencyHz;
        this.errorHz = errorHz;
        this.lengthS = lengthS;
    }

    /** Starts from the strongest of the first three harmonics. Each higher one that fits then narrows the frequency. */
    static Optional<MainsFit> in(QuietRecord record) {
        MainsFit fit = null;
        QuietRecord.Peak start = null;
        for (QuietRecord.Peak peak : record.peaks()) {
            for (int harmonic = 1; harmonic <= 3; harmonic++) {
                double hz = peak.hz() / harmonic;
                if (Math.min(Math.abs(hz / 50 - 1), Math.abs(hz / 60 - 1)) < FURTHEST_SHARE
                        && (start == null || peak.peak() > start.peak())) {
                    start = peak;
                    fit = new MainsFit(hz, errorHz(peak, record.lengthS()) / harmonic, record.lengthS());
                }
            }
        }
        for (QuietRecord.Peak peak : record.peaks().stream()
                .sorted(Comparator.comparingDouble(QuietRecord.Peak::hz))
                .toList()) {
            if (fit != null && !peak.equals(start) && fit.harmonicOf(peak) > 0) {
                fit = fit.with(peak);
            }
        }
        return Optional.ofNullable(fit);
    }

    /** The standard deviation of a peak's frequency. Its neighbours pull on even the strongest. */
    static double errorHz(QuietRecord.Peak peak, double lengthS) {
        return (1 / peak.sigmas() + 0.002) / lengthS;
    }

    private MainsFit with(QuietRecord.Peak peak) {
        int harmonic = harmonicOf(peak);
        double ownWeight = Math.pow(errorHz, -2);
        double newWeight = Math.pow(errorHz(peak, lengthS) / harmonic, -2);
        return new MainsFit(
                (ownWeight * frequencyHz + newWeight * peak.hz() / harmonic) / (ownWeight + newWeight),
                1 / Math.sqrt(ownWeight + newWeight),
                lengthS);
    }

    double frequencyHz() {
        return frequencyHz;
    }

    /** 0 for a peak that is no harmonic. */
    int harmonicOf(QuietRecord.Peak peak) {
        int harmonic = (int) Math.round(peak.hz() / frequencyHz);
        double allowedHz = 3.5 * Math.hypot(harmonic * errorHz, errorHz(peak, lengthS));
        return Math.abs(peak.hz() - harmonic * frequencyHz) < allowedHz ? harmonic : 0;
    }

    NoiseModel.Line line(int harmonic, double peak) {
        return new NoiseModel.Line(harmonic * frequencyHz, peak, harmonic * Math.hypot(errorHz, WANDER_HZ));
    }
}
