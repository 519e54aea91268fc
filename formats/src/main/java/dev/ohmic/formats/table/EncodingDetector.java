package dev.ohmic.formats.table;

import dev.ohmic.formats.FormatException;
import dev.ohmic.formats.internal.Spellings;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Tells a text file's encoding from its first bytes. */
final class EncodingDetector {
    private static final List<String> OTHER_SCRIPTS = List.of("GB18030", "windows-31j", "Big5", "windows-1251");

    private EncodingDetector() {}

    static Charset of(byte[] head) {
        String start = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
        if (start.equals("fffe0000") || start.equals("0000feff")) {
            return Charset.forName("UTF-32");
        }
        if (start.startsWith("fffe") || start.startsWith("feff")) {
            return StandardCharsets.UTF_16;
        }
        int[] zeros = new int[2];
        int length = Math.min(head.length, 2048);
        for (int index = 0; index < length; index++) {
            zeros[index % 2] += head[index] == 0 ? 1 : 0;
        }
        if (Math.max(zeros[0], zeros[1]) > length / 3) {
            return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        return start.startsWith("efbbbf") ? StandardCharsets.UTF_8 : ofEightBits(head);
    }

    private static Charset ofEightBits(byte[] head) {
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer bytes = ByteBuffer.wrap(head);
        CharBuffer text = CharBuffer.allocate(head.length);
        int strays = 0;
        CoderResult result = decoder.decode(bytes, text, false);
        while (result.isError()) {
            strays++;
            bytes.position(bytes.position() + result.length());
            result = decoder.decode(bytes, text, false);
        }
        if (strays == 0) {
            return StandardCharsets.UTF_8;
        }
        // A stray byte then spoils one character, visibly, and not every accent in the file.
        boolean mostlyUtf8 = text.flip().chars().filter(c -> c > 127).count() >= strays;
        List<String> words = knownWords();
        return Stream.concat(Stream.of(mostlyUtf8 ? "UTF-8" : "windows-1252"), OTHER_SCRIPTS.stream())
                .filter(Charset::isSupported)
                .map(Charset::forName)
                .max(Comparator.comparingInt(charset -> lettersOf(words, new String(head, charset))))
                .orElseThrow();
    }

    /** Only the right code page makes names and units appear. One letter could be chance, but for a unit's symbol. */
    private static List<String> knownWords() {
        return Stream.concat(
                        Stream.of("ω", "°c", "(°)", "μa", "μv"),
                        Spellings.under("").values().stream()
                                .flatMap(List::stream)
                                .filter(word ->
                                        word.chars().filter(c -> c > 127).count() > 1))
                .toList();
    }

    private static int lettersOf(List<String> words, String text) {
        String plain = Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        return words.stream().filter(plain::contains).mapToInt(String::length).sum();
    }

    /** Instruments leave a stray control character in their text, but not one in twenty. */
    static void requireText(String head) {
        int length = Math.min(head.length(), 2048);
        int controls = 0;
        for (int index = 0; index < length; index++) {
            char c = head.charAt(index);
            controls += c < ' ' && !Character.isWhitespace(c) ? 1 : 0;
        }
        if (controls > 1 + length / 20) {
            throw new FormatException("This is a binary file of an unknown kind. Export it as text, CSV or xlsx.");
        }
    }
}
