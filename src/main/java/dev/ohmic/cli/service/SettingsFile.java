package dev.ohmic.cli.service;

import dev.ohmic.cli.common.TerminalText;
import dev.ohmic.cli.common.UsageException;
import dev.ohmic.formats.table.Rows;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/** Reads the settings file into keys and values. What the keys mean is for {@link StandingSettings}. */
public final class SettingsFile {
    public static final String NAME = "ohmic.toml";

    private static final String VERSION_KEY = "format-version";
    private static final int MOST_BYTES = 65_536;
    /** The parser recurses once for each bracket. */
    private static final int MOST_BRACKETS = 200;

    /** One setting. Its origin is the file and line, or the variable. */
    public record Entry(String key, List<String> values, String origin) {
        UsageException refusal(String why) {
            return new UsageException(TerminalText.printable(origin + ": " + why));
        }
    }

    private SettingsFile() {}

    static List<Entry> read(Path file) {
        TomlTable table = parse(file, text(file));
        List<Entry> entries = new ArrayList<>();
        for (String key : table.keySet()) {
            List<String> path = List.of(key);
            String origin = file + ", line "
                    + Objects.requireNonNull(table.inputPositionOf(path)).line();
            Object value = Objects.requireNonNull(table.get(path));
            List<Object> values = value instanceof TomlArray array ? array.toList() : List.of(value);
            Entry entry = new Entry(key, values.stream().map(String::valueOf).toList(), origin);
            if (value instanceof TomlTable) {
                throw entry.refusal("Settings have no sections. Remove '" + key + "' and write each as key = value.");
            }
            if (values.isEmpty() || !values.stream().allMatch(SettingsFile::plain)) {
                throw entry.refusal(key + " takes a number, true, false or text in quotes.");
            }
            if (!key.equals(VERSION_KEY)) {
                entries.add(entry);
            } else if (!value.equals(1L)) {
                throw entry.refusal("This Ohmic reads " + VERSION_KEY + " = 1 only. Use a newer Ohmic.");
            }
        }
        return entries;
    }

    private static boolean plain(Object value) {
        return value instanceof String
                || value instanceof Boolean
                || (value instanceof Number number && Double.isFinite(number.doubleValue()));
    }

    private static String text(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MOST_BYTES + 1);
            if (bytes.length > MOST_BYTES) {
                throw new UsageException(file + ": A settings file has at most " + MOST_BYTES + " bytes.");
            }
            // Windows PowerShell writes UTF-16, and marks it.
            boolean marked = bytes.length > 1
                    && Math.max(bytes[0], bytes[1]) == (byte) 0xFF
                    && Math.min(bytes[0], bytes[1]) == (byte) 0xFE;
            Charset charset = marked ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
            return charset.newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString()
                    .replaceFirst("^\uFEFF", "");
        } catch (CharacterCodingException e) {
            throw new UsageException(file + ": Settings are TOML text in UTF-8. Save the file as that.");
        } catch (IOException e) {
            throw new UsageException(file + ": " + Rows.unreadable(e).getMessage());
        }
    }

    private static TomlTable parse(Path file, String text) {
        if (text.chars().filter(c -> c == '[' || c == '{').count() > MOST_BRACKETS) {
            throw new UsageException(file + ": A settings file has at most " + MOST_BRACKETS + " opening brackets.");
        }
        // The parser's own words quote the line, which may hold a password.
        String advice = ": This is not valid TOML. Write each key once, as key = value, with text in 'quotes'.";
        TomlParseResult result;
        try {
            result = Toml.parse(text);
        } catch (RuntimeException | AssertionError parserGaveUp) {
            throw new UsageException(file + advice);
        }
        if (result.hasErrors()) {
            throw new UsageException(
                    file + ", line " + result.errors().get(0).position().line() + advice);
        }
        return result;
    }
}
