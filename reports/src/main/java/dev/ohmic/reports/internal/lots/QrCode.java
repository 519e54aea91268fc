package dev.ohmic.reports.internal.lots;

import static j2html.TagCreator.tag;

import com.google.zxing.EncodeHintType;
import com.google.zxing.WriterException;
import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import com.google.zxing.qrcode.encoder.ByteMatrix;
import com.google.zxing.qrcode.encoder.Encoder;
import dev.ohmic.station.CellId;
import j2html.tags.DomContent;
import java.util.Map;

/** A cell's id as a QR code in SVG. It holds the id alone, so that scanning a label retests its cell. */
final class QrCode {
    private static final int QUIET_MODULES = 4;

    private QrCode() {}

    static DomContent of(CellId id) {
        ByteMatrix modules = encode(id.text());
        StringBuilder runs = new StringBuilder();
        for (int y = 0; y < modules.getHeight(); y++) {
            int run = 0;
            for (int x = 0; x <= modules.getWidth(); x++) {
                if (x < modules.getWidth() && modules.get(x, y) == 1) {
                    run++;
                } else if (run > 0) {
                    runs.append("M" + (QUIET_MODULES + x) + " " + (QUIET_MODULES + y) + "v1h-" + run + "v-1z");
                    run = 0;
                }
            }
        }
        int side = modules.getWidth() + 2 * QUIET_MODULES;
        return tag("svg")
                .attr("viewBox", "0 0 " + side + " " + side)
                .attr("aria-hidden", "true")
                .with(tag("path").attr("d", runs));
    }

    private static ByteMatrix encode(String text) {
        // Naming a character set adds a mark that some scanners type out, so ASCII goes without.
        boolean ascii = text.chars().allMatch(character -> character < 128);
        try {
            return Encoder.encode(
                            text,
                            ErrorCorrectionLevel.M,
                            ascii ? Map.of() : Map.of(EncodeHintType.CHARACTER_SET, "UTF-8"))
                    .getMatrix();
        } catch (WriterException e) {
            throw new IllegalStateException("The longest id fits a QR code.", e);
        }
    }
}
