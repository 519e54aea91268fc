package dev.ohmic.formats.internal.decoders;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.ohmic.formats.FormatException;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/** Formats that are known but not read, so that a sound file is named and not called damaged. */
public final class UnreadFormats {
    private record Format(Pattern mark, String name, String cure) {}

    private static final String UNPACK = "Unpack it, or pack its files as a zip";
    private static final String AS_CSV = "Export the measurements as CSV";

    /** By a pattern that the first bytes match, each byte as one character. */
    private static final List<Format> BY_CONTENT = List.of(
            format(
                    "\\xD0\\xCF\\x11\\xE0",
                    "an old or encrypted Excel workbook (.xls), or another Office document",
                    "Save it as plain .xlsx or as CSV"),
            format(
                    "\\x09[\\x00\\x02\\x04\\x08][\\x04\\x06\\x08\\x10]\\x00",
                    "an old Excel worksheet (.xls)",
                    "Save it as .xlsx or as CSV"),
            format("MATLAB 7\\.3", "a MATLAB 7.3 file, which is HDF5", "Save it again with save(..., '-v7')"),
            format("Octave-1-[LB]", "an Octave binary file", "Save it again with save -v7"),
            format(
                    "(.{512})?\\x89HDF\\r\\n",
                    "an HDF5 file",
                    "Export the measurements as CSV, for example with h5py or pandas"),
            format("CDF[\\x01\\x02\\x05]", "a NetCDF file", AS_CSV),
            format("PAR1[\\x00-\\x08\\x15]", "a Parquet file", "Convert it with pandas: read_parquet(...).to_csv(...)"),
            format(
                    "ARROW1\\x00|FEA1\\x00",
                    "an Arrow or Feather file",
                    "Convert it with pandas: read_feather(...).to_csv(...)"),
            format(
                    "\\x80[\\x02-\\x05]",
                    "a Python pickle",
                    "If you trust its source, load it in Python and save the measurements as CSV"),
            format(
                    "\\x93NUMPY",
                    "a NumPy array (.npy)",
                    "Convert it with numpy.savetxt, one table to a file and one point to a row"),
            format("RD[XA][23]\\n|X\\n\\x00\\x00\\x00[\\x02\\x03]", "an R data file", "Convert it with write.csv"),
            format(
                    ".{4}Standard (Jet|ACE) DB",
                    "an Access database, such as Arbin's .res", "Export it as CSV or xlsx with Arbin's software"),
            format("SQLite format 3\\x00", "an SQLite database", "Export the table of measurements as CSV"),
            format(
                    "\\x00\\x01\\x00\\x00\\x00\\xFF{4}.*?(EcoChemie|Metrohm|Autolab)",
                    "an Autolab NOVA file (.nox)", "In NOVA, export the data as ASCII"),
            format(
                    "(EC|BT)-LAB SETTING FILE",
                    "a BioLogic settings file (.mps), which holds no measurements",
                    "Give the .mpr or .mpt file beside it"),
            format("TDS[mh].\\x00\\x00\\x00", "a LabVIEW TDMS file", "Export it as CSV, for example with npTDMS"),
            format(
                    "(MDF {5}|UnFinMF )\\d\\.\\d",
                    "an ASAM MDF recording", "Export the channels as CSV, for example with asammdf"),
            format("CPYU?A \\d\\.\\d", "an Origin project", "In Origin, export the worksheet as CSV"),
            format("7z\\xBC\\xAF\\x27\\x1C", "a 7z archive", UNPACK),
            format("Rar!\\x1A\\x07", "a RAR archive", UNPACK),
            format(".{257}ustar[\\x00 ]", "a tar archive", UNPACK),
            format("BZh\\d1AY&SY", "a bzip2 archive", UNPACK),
            format("\\xFD7zXZ\\x00", "an xz archive", UNPACK),
            format("\\x28\\xB5\\x2F\\xFD", "a Zstandard archive", UNPACK),
            format("%PDF-", "a PDF document", AS_CSV + " from the program that made it"),
            format(
                    "\\x89PNG|\\xFF\\xD8\\xFF|GIF8[79]a|II\\*\\x00|MM\\x00\\*|BM.{4}\\x00{4}|RIFF.{4}WEBP",
                    "an image", "Export the numbers behind the plot as CSV"),
            format(
                    "version https://git-lfs",
                    "a Git LFS pointer, not the file itself",
                    "Fetch the file with git lfs pull"),
            format(
                    "(\\xEF\\xBB\\xBF)?\\s{0,99}<(?i:!doctype html|html)",
                    "a web page",
                    "Download the file itself, or save the page's table as CSV"),
            format(
                    "(\\xEF\\xBB\\xBF)?<\\?xml.{0,999}?urn:schemas-microsoft-com:office:spreadsheet",
                    "an Excel 2003 XML workbook",
                    "Save it as .xlsx or as CSV"));

    /** By the name of a member that the zip has. */
    private static final List<Format> BY_MEMBER = List.of(
            format(
                    "META-INF/manifest\\.xml$",
                    "an OpenDocument file, such as .ods",
                    "Save the sheet as .xlsx or as CSV"),
            format(
                    "word/document\\.xml$",
                    "a Word document (.docx)",
                    "Copy its table into a spreadsheet, and save that as CSV"),
            format("ppt/presentation\\.xml$", "a PowerPoint presentation", AS_CSV),
            format("xl/workbook\\.bin$", "a binary Excel workbook (.xlsb)", "Save it as .xlsx or as CSV"),
            format("Index/Document\\.iwa$", "an Apple Numbers document", "Export it as CSV"));

    /** By the file's name, for formats with no published signature. */
    private static final List<Format> BY_NAME = List.of(
            format(
                    "(?i).*\\.(cex|ccs)$",
                    "a LAND cycler's file",
                    "Export its records as text or xlsx with LAND's software"),
            format("(?i).*\\.nox$", "an Autolab NOVA file (.nox)", "In NOVA, export the data as ASCII"),
            format(".*\\.\\d{3}$", "probably a Maccor cycler's raw file", "Export it as text with Maccor's software"));

    private static final Pattern JSON_START = Pattern.compile("\\uFEFF?\\s*+(?=[{\\[])");
    private static final String UNKNOWN = "This is a binary file of an unknown kind";

    private UnreadFormats() {}

    private static Format format(String mark, String name, String cure) {
        return new Format(Pattern.compile(mark, Pattern.DOTALL), name, cure);
    }

    static void refuse(String bytes, String text) {
        refuse(BY_CONTENT, bytes);
        var start = JSON_START.matcher(text);
        if (start.lookingAt() && isJson(text.substring(start.end()))) {
            throw new FormatException("This is a JSON file. Export the measurements as CSV, one column a quantity.");
        }
    }

    static void refuseZip(List<String> members) {
        members.forEach(member -> refuse(BY_MEMBER, member));
        if (!members.isEmpty() && members.stream().allMatch(member -> member.endsWith(".npy"))) {
            throw new FormatException("This is a NumPy archive (.npz). Convert its arrays with numpy.savetxt.");
        }
    }

    /** The refusal of a file, made more exact by its name where its content said nothing. */
    public static FormatException named(String fileName, FormatException refusal) {
        if (String.valueOf(refusal.getMessage()).startsWith(UNKNOWN)) {
            try {
                refuse(BY_NAME, fileName);
            } catch (FormatException better) {
                return better;
            }
        }
        return refusal;
    }

    private static void refuse(List<Format> formats, String text) {
        for (Format format : formats) {
            if (format.mark().matcher(text).lookingAt()) {
                throw new FormatException("This is " + format.name() + ". " + format.cure() + ".");
            }
        }
    }

    /** A table may start with a bracket, or under a line of JSON, so all of the head must be JSON but its cut end. */
    private static boolean isJson(String head) {
        JsonFactory factory = JsonFactory.builder()
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .build();
        int tokens = 0;
        try (JsonParser parser = factory.createParser(head)) {
            try {
                for (JsonToken token; (token = parser.nextToken()) != null; tokens++) {
                    if (token.isScalarValue() && parser.getParsingContext().inRoot()) {
                        return false;
                    }
                }
                return true;
            } catch (IOException e) {
                return tokens > 2 && parser.currentLocation().getCharOffset() >= head.length() - 1;
            }
        } catch (IOException e) {
            return false;
        }
    }
}
