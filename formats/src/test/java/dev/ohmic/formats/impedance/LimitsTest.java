package dev.ohmic.formats.impedance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ohmic.formats.FormatException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** This module's tests run under -Xmx256m: see its pom. */
@Isolated("It needs much of the small heap")
class LimitsTest {
    @BeforeAll
    static void theHeapIsSmall() {
        assertThat(Runtime.getRuntime().maxMemory()).isLessThanOrEqualTo(256 << 20);
    }

    @Test
    void aHugeFileIsRefusedUnread(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("huge.csv");
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength(1L << 30);
        }
        assertThatThrownBy(() -> ImpedanceFiles.read(file, ReadOptions.NONE)).hasMessageContaining("limit of 64 MiB");
        assertThatThrownBy(() -> ImpedanceFiles.read(folder.resolve("none"), ReadOptions.NONE))
                .hasMessageContaining("no such file");
        assertThatThrownBy(() -> ImpedanceFiles.read(folder, ReadOptions.NONE)).isInstanceOf(FormatException.class);
    }

    @ParameterizedTest
    @CsvSource({"sharedStrings,<si>,<si><t>a</t></si>,40", "sheet1,<v>,1111,40", "sheet1,<row,<row></row>,300"})
    void aWorkbookThatInflatesHugelyIsRefused(
            String part, String before, String filler, int mebibytes, @TempDir Path folder) throws IOException {
        ByteArrayOutputStream bomb = new ByteArrayOutputStream();
        byte[] block = filler.repeat((1 << 20) / filler.length()).getBytes(StandardCharsets.UTF_8);
        try (ZipFile in = new ZipFile(Files.write(folder.resolve("plain.xlsx"), Fixtures.workbook(Fixtures.clean()))
                        .toFile());
                ZipOutputStream out = new ZipOutputStream(bomb)) {
            out.setLevel(1);
            for (ZipEntry entry : Collections.list(in.entries())) {
                byte[] xml = in.getInputStream(entry).readAllBytes();
                int at = entry.getName().endsWith(part + ".xml")
                        ? new String(xml, StandardCharsets.ISO_8859_1).indexOf(before)
                        : 0;
                out.putNextEntry(new ZipEntry(entry.getName()));
                out.write(xml, 0, at);
                for (int count = 0; at > 0 && count < mebibytes; count++) {
                    out.write(block);
                }
                out.write(xml, at, xml.length - at);
            }
        }
        assertThatThrownBy(() -> ImpedanceFiles.read(bomb.toByteArray(), ReadOptions.NONE))
                .isInstanceOf(FormatException.class)
                .hasMessageContaining("unpacks to more than the limit");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"1,1,1/|200,000 points", "1,|too long", "1|too long", "1,1,1/f,re,im/|2,000 tables"})
    void textJustUnderTheSizeLimitIsRefusedWithoutFillingTheHeap(String filler, String reason) {
        byte[] content = new byte[ImpedanceFiles.MAX_BYTES];
        String header = "f,re,im\n";
        String pattern = filler.replace('/', '\n');
        for (int at = 0; at < content.length; at++) {
            content[at] = (byte)
                    (at < header.length()
                            ? header.charAt(at)
                            : pattern.charAt((at - header.length()) % pattern.length()));
        }
        assertThatThrownBy(() -> ImpedanceFiles.read(content, ReadOptions.NONE))
                .isInstanceOf(FormatException.class)
                .hasMessageContaining(reason);
    }
}
