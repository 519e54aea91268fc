package dev.ohmic.station.store;

import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.dsp.Spectrum;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/** A graded file's spectrum as short text: Base64 of each point's hertz, real and imaginary ohms, as 32-bit floats. */
final class SpectrumCodec {
    private static final int POINT_BYTES = 3 * Float.BYTES;
    private static final int MOST_POINTS = 256;

    private SpectrumCodec() {}

    static String encode(Spectrum spectrum) {
        List<ImpedancePoint> points = thinned(spectrum.merged().points().stream()
                .filter(point -> (float) point.frequencyHz() > 0
                        && Float.isFinite((float) Math.max(point.frequencyHz(), point.modulusOhm())))
                .toList());
        ByteBuffer bytes = ByteBuffer.allocate(points.size() * POINT_BYTES);
        points.forEach(point -> bytes.putFloat((float) point.frequencyHz())
                .putFloat((float) point.reOhm())
                .putFloat((float) point.imOhm()));
        return Base64.getEncoder().encodeToString(bytes.array());
    }

    /** The inverse, or an {@link IllegalArgumentException}. */
    static Spectrum decode(String text) {
        ByteBuffer bytes = ByteBuffer.wrap(Base64.getDecoder().decode(text));
        if (bytes.remaining() % POINT_BYTES != 0) {
            throw new IllegalArgumentException("The spectrum is cut short.");
        }
        List<ImpedancePoint> points = new ArrayList<>();
        while (bytes.hasRemaining()) {
            points.add(new ImpedancePoint(bytes.getFloat(), bytes.getFloat(), bytes.getFloat()));
        }
        return new Spectrum(points);
    }

    /** Evenly by the logarithm of frequency, with both ends. */
    private static List<ImpedancePoint> thinned(List<ImpedancePoint> points) {
        if (points.size() <= MOST_POINTS) {
            return points;
        }
        ImpedancePoint top = points.get(points.size() - 1);
        double step = Math.pow(top.frequencyHz() / points.get(0).frequencyHz(), 1.0 / (MOST_POINTS - 2));
        List<ImpedancePoint> kept = new ArrayList<>();
        double nextHz = 0;
        for (ImpedancePoint point : points) {
            if (point.frequencyHz() >= nextHz || point.equals(top)) {
                kept.add(point);
                nextHz = point.frequencyHz() * step;
            }
        }
        return kept;
    }
}
