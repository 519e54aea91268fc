package dev.ohmic.station.store;

import dev.ohmic.dsp.Burst;
import dev.ohmic.dsp.Capture;
import dev.ohmic.dsp.Correction;
import dev.ohmic.dsp.NoiseModel;
import dev.ohmic.dsp.NoiseSpectrum;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** A burst as bytes, exact to the last bit. docs/automating/storage.md gives the layout. */
final class BurstCodec {
    private static final int VERSION = 2;
    private static final int SAMPLE_BYTES = 3 * Double.BYTES;

    private BurstCodec() {}

    static byte[] encode(Burst burst) {
        ByteArrayOutputStream header = new ByteArrayOutputStream();
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        packed.write(VERSION);
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try (OutputStream out = new DeflaterOutputStream(packed, deflater, 8192)) {
            writeHeader(burst, new DataOutputStream(header));
            header.writeTo(out);
            out.write(samples(burst.capture()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            deflater.end();
        }
        return packed.toByteArray();
    }

    private static void writeHeader(Burst burst, DataOutputStream out) throws IOException {
        out.writeUTF(burst.label());
        out.writeInt(burst.mainsHz());
        out.writeInt(burst.tones().size());
        for (Correction tone : burst.tones()) {
            out.writeDouble(tone.frequencyHz());
            for (Complex value : List.of(tone.gain(), tone.offsetOhm())) {
                out.writeDouble(value.getReal());
                out.writeDouble(value.getImaginary());
            }
        }
        out.writeInt(burst.capture().folding().repeats());
        out.writeDouble(burst.capture().folding().periodS());
        NoiseModel noise = burst.noise();
        List<NoiseSpectrum.Bin> floor = noise == null ? List.of() : noise.floor();
        out.writeInt(floor.size());
        for (NoiseSpectrum.Bin bin : floor) {
            out.writeDouble(bin.frequencyHz());
            out.writeDouble(bin.densityVPerRootHz());
        }
        List<NoiseModel.Line> lines = noise == null ? List.of() : noise.lines();
        out.writeInt(lines.size());
        for (NoiseModel.Line line : lines) {
            out.writeDouble(line.frequencyHz());
            out.writeDouble(line.peakV());
            out.writeDouble(line.widthHz());
        }
    }

    private static @Nullable NoiseModel noise(DataInputStream in) throws IOException {
        List<NoiseSpectrum.Bin> floor = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            floor.add(new NoiseSpectrum.Bin(in.readDouble(), in.readDouble()));
        }
        List<NoiseModel.Line> lines = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            lines.add(new NoiseModel.Line(in.readDouble(), in.readDouble(), in.readDouble()));
        }
        return floor.isEmpty() ? null : new NoiseModel(floor, lines);
    }

    private static byte[] samples(Capture capture) {
        ByteBuffer bytes = ByteBuffer.allocate(capture.size() * SAMPLE_BYTES);
        // Evenly spaced times have bit patterns whose second difference is nearly always -1, 0 or 1.
        long previous = 0;
        long step = 0;
        for (int n = 0; n < capture.size(); n++) {
            long bits = Double.doubleToRawLongBits(capture.timeS(n));
            bytes.putLong(bits - previous - step);
            step = bits - previous;
            previous = bits;
        }
        for (int n = 0; n < capture.size(); n++) {
            bytes.putDouble(capture.voltageV(n));
        }
        for (int n = 0; n < capture.size(); n++) {
            bytes.putDouble(capture.currentA(n));
        }
        return bytes.array();
    }

    static Burst decode(byte[] content) throws IOException {
        if (content.length == 0 || content[0] < 1 || content[0] > VERSION) {
            throw new IOException("Not a burst of version 1 to " + VERSION + ".");
        }
        DataInputStream in;
        // Inflating all of it first checks zlib's checksum before any count is believed.
        try (InputStream packed = new InflaterInputStream(new ByteArrayInputStream(content, 1, content.length - 1))) {
            in = new DataInputStream(new ByteArrayInputStream(packed.readAllBytes()));
        }
        String label = in.readUTF();
        int mainsHz = in.readInt();
        List<Correction> tones = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            tones.add(new Correction(
                    in.readDouble(),
                    new Complex(in.readDouble(), in.readDouble()),
                    new Complex(in.readDouble(), in.readDouble())));
        }
        Capture.Folding folding = new Capture.Folding(in.readInt(), in.readDouble());
        NoiseModel noise = content[0] == 1 ? null : noise(in);
        return new Burst(label, capture(ByteBuffer.wrap(in.readAllBytes()), folding), tones, mainsHz, noise);
    }

    private static Capture capture(ByteBuffer bytes, Capture.Folding folding) {
        int size = bytes.remaining() / SAMPLE_BYTES;
        double[] timeS = new double[size];
        double[] voltageV = new double[size];
        double[] currentA = new double[size];
        long bits = 0;
        long step = 0;
        for (int n = 0; n < size; n++) {
            step += bytes.getLong();
            bits += step;
            timeS[n] = Double.longBitsToDouble(bits);
        }
        bytes.asDoubleBuffer().get(voltageV).get(currentA);
        return new Capture(timeS, voltageV, currentA, folding);
    }
}
