package dev.ohmic.formats.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import dev.ohmic.formats.FormatException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Rows of delimited text. */
final class TextSource implements RowSource {
    static final int HEAD_BYTES = 64 << 10;
    private static final int MAX_CELL_CHARACTERS = 64 << 10;

    private final CsvReader<CsvRecord> csv;
    private final Iterator<CsvRecord> records;
    private final boolean spaced;
    private char lastCharacter = '\n';
    private long line;

    // Without allowExtraCharsAfterClosingQuote, a title such as "Cell 7" at 25 °C would stop the file.
    @SuppressWarnings("removal")
    TextSource(byte[] head, InputStream whole) throws IOException {
        Charset charset = EncodingDetector.of(head);
        String text = new String(head, charset);
        EncodingDetector.requireText(text);
        boolean marked = !text.isEmpty() && text.charAt(0) == 0xFEFF;
        char separator = SeparatorDetector.of(marked ? text.substring(1) : text);
        spaced = separator == SeparatorDetector.SPACES;
        PushbackReader reader = new PushbackReader(new InputStreamReader(whole, charset)) {
            @Override
            public int read(char[] buffer, int offset, int length) throws IOException {
                int count = super.read(buffer, offset, length);
                if (count > 0) {
                    lastCharacter = buffer[offset + count - 1];
                }
                return count;
            }
        };
        int first = reader.read();
        if (first >= 0 && first != 0xFEFF) {
            reader.unread(first);
        }
        csv = CsvReader.builder()
                .fieldSeparator(spaced ? '\t' : separator)
                // With spaces, whole lines are wanted, quotes and all.
                .quoteCharacter(spaced ? Character.MAX_VALUE : '"')
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .allowExtraCharsAfterClosingQuote(true)
                .allowUnclosedQuote(false)
                .maxBufferSize(MAX_CELL_CHARACTERS)
                .ofCsvRecord(reader);
        records = csv.iterator();
    }

    @Override
    public @Nullable Row next() throws IOException {
        try {
            if (!records.hasNext()) {
                return null;
            }
            CsvRecord record = records.next();
            line = record.getStartingLineNumber();
            Row row = new Row(
                    line,
                    record.getFields(),
                    false,
                    !records.hasNext() && lastCharacter != '\n' && lastCharacter != '\r');
            return spaced ? row.words() : row;
        } catch (UncheckedIOException e) {
            throw new IOException(e.getMessage(), e);
        } catch (CsvParseException e) {
            throw new FormatException(
                    "After line " + line
                            + " a quote is never closed, or a line is too long for a table. Mend that line, or export the file again.",
                    e);
        }
    }

    @Override
    public void close() throws IOException {
        csv.close();
    }
}
