package dev.ohmic.formats.impedance;

import dev.ohmic.dsp.CrossingMethod;
import dev.ohmic.formats.FormatException;
import dev.ohmic.formats.table.Row;
import dev.ohmic.formats.table.Rows;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The {@code # key: value} lines of Ohmic's exports. Each is one cell of text with no separator or quote in it, so a
 * spreadsheet neither rounds it, nor turns the id 007 into 7, nor runs it as a formula.
 */
final class ExportMetadata {
    static final String SPECTRUM = "ohmic_spectrum";
    static final String CAPTURE = "ohmic_capture";
    static final String VERSION = "1";

    private static final Pattern LINE = Pattern.compile("# *(\\w+): *(.*)");

    private final List<Map.Entry<String, String>> entries = new ArrayList<>();

    /** The notes above the first row of numbers. No row is consumed. */
    static ExportMetadata read(Rows rows) {
        ExportMetadata notes = new ExportMetadata();
        Row row;
        for (int index = 0; (row = rows.peek(index)) != null && !row.isMostlyNumbers(); index++) {
            Matcher note = LINE.matcher(row.text());
            if (note.matches()) {
                notes.add(note.group(1).toLowerCase(Locale.ROOT), note.group(2));
            }
        }
        return notes;
    }

    /** Whether the notes mark the file as this kind of export, in a version that can be read. */
    boolean isOurs(String kind) {
        String version = text(kind);
        if (version != null && !version.equals(VERSION)) {
            throw new FormatException("This Ohmic export has format version " + Row.quote(version)
                    + ", and only version " + VERSION + " is known. Update Ohmic.");
        }
        return version != null;
    }

    @Nullable
    Provenance provenance() {
        String method = text("crossing_method");
        if (method == null && text(SPECTRUM) == null && text(CAPTURE) == null) {
            return null;
        }
        String cellId = text("cell_id");
        CrossingMethod crossingMethod = Arrays.stream(CrossingMethod.values())
                .filter(known -> known.name().equalsIgnoreCase(method))
                .findFirst()
                .orElseThrow(() -> damaged("its crossing_method is missing or unknown"));
        return new Provenance(
                flag("simulated"),
                flag("calibrated"),
                cellId == null ? null : unescape(cellId),
                crossingMethod,
                number("rs_uncertainty_ohm"));
    }

    List<String> all(String key) {
        return entries.stream()
                .filter(entry -> entry.getKey().equals(key))
                .map(Map.Entry::getValue)
                .toList();
    }

    @Nullable
    Double number(String key) {
        String text = text(key);
        return text == null ? null : parseNumber(text);
    }

    static double parseNumber(String text) {
        try {
            double value = Double.parseDouble(text);
            if (Double.isFinite(value)) {
                return value;
            }
        } catch (NumberFormatException e) {
            throw damaged(Row.quote(text) + " in a # line is not a number");
        }
        throw damaged(Row.quote(text) + " in a # line is not finite");
    }

    static FormatException damaged(String how) {
        return new FormatException("This Ohmic export is damaged: " + how + ". Export it again.");
    }

    private @Nullable String text(String key) {
        return entries.isEmpty() ? null : all(key).stream().findFirst().orElse(null);
    }

    private boolean flag(String key) {
        String text = String.valueOf(text(key));
        if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
            throw damaged("it does not say whether it is " + key);
        }
        return Boolean.parseBoolean(text);
    }

    ExportMetadata add(String key, @Nullable Object value) {
        if (value != null) {
            entries.add(Map.entry(key, value.toString()));
        }
        return this;
    }

    ExportMetadata add(Provenance provenance) {
        String cellId = provenance.cellId();
        return add("simulated", provenance.simulated())
                .add("calibrated", provenance.calibrated())
                .add("cell_id", cellId == null ? null : escape(cellId))
                .add("crossing_method", provenance.crossingMethod().name().toLowerCase(Locale.ROOT))
                .add("rs_uncertainty_ohm", provenance.rsUncertaintyOhm());
    }

    List<String> lines() {
        return entries.stream()
                .map(entry -> "# " + entry.getKey() + ": " + entry.getValue())
                .toList();
    }

    static String escape(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8);
    }

    static String unescape(String text) {
        try {
            return URLDecoder.decode(text, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            throw damaged(Row.quote(text) + " in a # line is not percent-encoded");
        }
    }
}
