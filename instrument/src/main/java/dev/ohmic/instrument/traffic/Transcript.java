package dev.ohmic.instrument.traffic;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A device's byte traffic, in the text format of docs/measuring/drivers.md. */
public record Transcript(String driver, int baud, List<Event> events) {
    static final int LARGEST_BYTES = 32 << 20;

    private static final String MAGIC = "ohmic-traffic";
    private static final Pattern HEADER = Pattern.compile(MAGIC + " 1 (\\S+) ([1-9]\\d{0,7})");
    private static final Pattern EVENT = Pattern.compile("(\\d{1,9}(?:\\.\\d{1,9})?) ([<>.!])(?: ([ -~]*))?");
    private static final Pattern ESCAPE = Pattern.compile("\\\\(x\\p{XDigit}{2}|[rn\\\\])?");

    public enum Kind {
        SENT('>'),
        RECEIVED('<'),
        /** A read that brought nothing. */
        SILENCE('.'),
        /** The link failed; the bytes are the message. */
        FAILURE('!');

        private final char mark;

        Kind(char mark) {
            this.mark = mark;
        }
    }

    /** One call on the transport, with a character of {@code text} for each byte. */
    public record Event(int line, double timeS, Kind kind, String text) {
        public byte[] bytes() {
            return text.getBytes(StandardCharsets.ISO_8859_1);
        }
    }

    public Transcript {
        events = List.copyOf(events);
    }

    /** Throws an {@link IllegalArgumentException} that says what is wrong with the file. */
    public static Transcript read(Path file) {
        try {
            if (!Files.isRegularFile(file) || Files.size(file) > LARGEST_BYTES) {
                throw new IllegalArgumentException(
                        file + " is not a file of at most 32 MB; name one that --record wrote.");
            }
            return parse(new String(Files.readAllBytes(file), StandardCharsets.UTF_8));
        } catch (IOException failure) {
            throw new IllegalArgumentException(file + " cannot be read; check its permissions.", failure);
        }
    }

    public static Transcript parse(String text) {
        List<String> lines =
                text.replaceFirst("^\\x{FEFF}", "").lines().map(String::strip).toList();
        Matcher header = HEADER.matcher(lines.isEmpty() ? "" : lines.get(0));
        if (!header.matches()) {
            throw new IllegalArgumentException("A recording starts with '" + MAGIC
                    + " 1 DRIVER BAUD'. This is another kind of file, or needs a newer Ohmic.");
        }
        List<Event> events = new ArrayList<>();
        for (int number = 2; number <= lines.size(); number++) {
            String line = lines.get(number - 1);
            if (!line.isEmpty() && !line.startsWith("#")) {
                events.add(event(number, line));
            }
        }
        return new Transcript(header.group(1), Integer.parseInt(header.group(2)), events);
    }

    private static Event event(int number, String line) {
        Matcher event = EVENT.matcher(line);
        if (!event.matches()) {
            throw damaged(number);
        }
        String text = ESCAPE.matcher(Objects.toString(event.group(3), ""))
                .replaceAll(escape -> Matcher.quoteReplacement(
                        switch (escape.group()) {
                            case "\\" -> throw damaged(number);
                            case "\\\\" -> "\\";
                            case "\\r" -> "\r";
                            case "\\n" -> "\n";
                            default ->
                                Character.toString(
                                        Integer.parseInt(escape.group().substring(2), 16));
                        }));
        Kind kind = Arrays.stream(Kind.values())
                .filter(each -> each.mark == event.group(2).charAt(0))
                .findFirst()
                .orElseThrow();
        return new Event(number, Double.parseDouble(event.group(1)), kind, text);
    }

    private static IllegalArgumentException damaged(int line) {
        return new IllegalArgumentException("Line " + line
                + " of the recording is not a time, one of > < . ! and escaped bytes; mend or remove it.");
    }

    static String header(String driver, int baud) {
        return MAGIC + " 1 " + driver + " " + baud + "\n";
    }

    static String line(long nanos, Kind kind, byte[] bytes) {
        return (BigDecimal.valueOf(nanos, 9).toPlainString() + " " + kind.mark + " " + escape(bytes)).strip() + "\n";
    }

    static String escape(byte[] bytes) {
        StringBuilder text = new StringBuilder();
        for (int index = 0; index < bytes.length; index++) {
            byte value = bytes[index];
            // Editors trim a space at the end of a line.
            boolean plain = (value > ' ' && value <= '~') || (value == ' ' && index < bytes.length - 1);
            text.append(
                    switch (value) {
                        case '\r' -> "\\r";
                        case '\n' -> "\\n";
                        case '\\' -> "\\\\";
                        default ->
                            plain
                                    ? Character.toString(value)
                                    : "\\x" + HexFormat.of().toHexDigits(value);
                    });
        }
        return text.toString();
    }
}
