package dev.ohmic.formats.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** The first bytes of a stream, from which its encoding and separator are told. */
final class StreamHead {
    private static final int ENOUGH_ROWS = 10;
    private static final int PAUSE_MS = 250;
    private static final int POLL_MS = 10;

    private final byte[] bytes;
    private final long lines;

    private StreamHead(byte[] bytes, long lines) {
        this.bytes = bytes;
        this.lines = lines;
    }

    static StreamHead whole(byte[] bytes) {
        return new StreamHead(bytes, Long.MAX_VALUE);
    }

    /** Stops early once there are some rows of numbers and the stream has kept us waiting. */
    static StreamHead read(InputStream in) throws IOException {
        byte[] buffer = new byte[TextSource.HEAD_BYTES];
        int size = 0;
        int waitedMs = 0;
        while (size < buffer.length) {
            if (in.available() == 0) {
                String text = new String(buffer, 0, size, StandardCharsets.ISO_8859_1);
                if (text.lines().filter(StreamHead::isNumeric).count() > ENOUGH_ROWS) {
                    if (waitedMs >= PAUSE_MS) {
                        return new StreamHead(
                                Arrays.copyOf(buffer, size), text.lines().count() - 1);
                    }
                    pause();
                    waitedMs += POLL_MS;
                    continue;
                }
            }
            int count = in.read(buffer, size, buffer.length - size);
            if (count < 0) {
                break;
            }
            size += count;
        }
        return whole(Arrays.copyOf(buffer, size));
    }

    byte[] bytes() {
        return bytes;
    }

    /** How many lines can be read without waiting. */
    long lines() {
        return lines;
    }

    private static boolean isNumeric(String line) {
        return line.chars().filter(Character::isDigit).count()
                > 2 * line.chars().filter(Character::isLetter).count();
    }

    private static void pause() throws InterruptedIOException {
        try {
            Thread.sleep(POLL_MS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        }
    }
}
