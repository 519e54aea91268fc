package dev.ohmic.instrument.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ohmic.dsp.Multisine;
import dev.ohmic.instrument.Excitation;
import dev.ohmic.instrument.Identity;
import dev.ohmic.instrument.Limits;
import dev.ohmic.instrument.Timing;
import dev.ohmic.testing.Prerequisites;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The vectors are read from the specification itself. They were made with Python's struct and zlib. */
class ProtocolVectorsTest {
    private static final HexFormat HEX = HexFormat.ofDelimiter(" ");

    private static Frame vector(String name) throws IOException {
        Matcher row = Pattern.compile("(?m)^\\| " + name + " \\| `([0-9a-f ]+)` \\| `([0-9a-f ]+)` \\|$")
                .matcher(Files.readString(Prerequisites.project("docs/building/protocol.md")));
        assertThat(row.find()).isTrue();
        byte[] plain = HEX.parseHex(row.group(1));
        byte[] wire = HEX.parseHex(row.group(2));
        Frame frame = new FrameReader().accept(wire, wire.length).get(0);
        assertThat(frame.toWire()).isEqualTo(wire);
        assertThat(frame.type()).isEqualTo(plain[0] & 0xFF);
        assertThat(frame.body()).isEqualTo(ByteBuffer.wrap(plain, 3, plain.length - 7));
        return frame;
    }

    @Test
    void hello() throws IOException {
        HelloReply hello = new HelloReply(
                new Identity("Demo", "42", "1.0"),
                false,
                new Limits(
                        50_000,
                        10_000,
                        16,
                        8192,
                        2,
                        20,
                        4,
                        0.5,
                        1,
                        20,
                        10,
                        2.5,
                        300e-6,
                        List.of(new Limits.Range(0.03, 80e-6))));

        assertThat(vector("HELLO").type()).isEqualTo(Wire.HELLO);
        assertThat(HelloReply.decode(vector("Reply to HELLO").body())).isEqualTo(hello);
        assertThat(ByteBuffer.wrap(hello.encode()))
                .isEqualTo(vector("Reply to HELLO").body());
    }

    @Test
    void aRun() throws IOException {
        Multisine tone = new Multisine(List.of(new Multisine.Tone(1, 0.1, -Math.PI / 2)));
        StartRequest start = new StartRequest(1, new Excitation(0, 0.1, tone, new Timing(25, 5, 4, 2, 1)));

        assertThat(vector("SENSE").type()).isEqualTo(Wire.SENSE);
        assertThat(vector("Reply to SENSE").body().getInt()).isEqualTo(3_700_000);
        assertThat(ByteBuffer.wrap(start.encode())).isEqualTo(vector("START").body());
        assertThat(ProgressReply.decode(vector("Reply to START").body()).state())
                .isEqualTo(ProgressReply.RUNNING);
        assertThat(vector("POLL").type()).isEqualTo(Wire.POLL);
        assertThat(ProgressReply.decode(vector("Reply to POLL").body()))
                .isEqualTo(new ProgressReply(1, ProgressReply.DONE, 65, 5400, 2621));
        assertThat(vector("READ").type()).isEqualTo(Wire.READ);
        ByteBuffer sums = vector("Reply to READ").body();
        assertThat(IntStream.range(0, 4).map(n -> Wire.getSum(sums, 3))).containsExactly(1000, -3000, -20_000, -13_000);
        assertThat(vector("STOP").type()).isEqualTo(Wire.STOP);
        assertThat(Wire.u8(vector("Refusal").body())).isEqualTo(Refusal.NO_SESSION.code());
    }
}
