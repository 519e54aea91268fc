package dev.ohmic.benchmarks;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.ohmic.formats.impedance.Dataset;
import dev.ohmic.formats.impedance.ImpedanceFiles;
import dev.ohmic.formats.impedance.ReadOptions;
import dev.ohmic.instrument.sim.CellModel;
import dev.ohmic.instrument.sim.NetworkFit;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The public spectra as networks that the simulator can replay. */
final class RealCells {
    static final List<String> SETS = List.of("lg-m50-warwick", "panasonic-18650pf", "denso-47ah");

    private RealCells() {}

    /** Every {@code stride}-th file of the set that crossings.csv lists. */
    static List<CellModel> of(Path spectra, String set, int stride) {
        return read(spectra, file -> file.startsWith(set), stride);
    }

    /** Those whose file's name holds this text. */
    static List<CellModel> named(Path spectra, String part) {
        return read(spectra, file -> file.contains(part), 1);
    }

    private static List<CellModel> read(Path spectra, Predicate<String> wanted, int stride) {
        List<Path> files = files(spectra, wanted);
        return IntStream.range(0, files.size())
                .filter(index -> index % stride == 0)
                .parallel()
                .mapToObj(index -> network(files.get(index)))
                .toList();
    }

    static CellModel network(Path file) {
        return NetworkFit.of(
                ((Dataset.Sweep) ImpedanceFiles.read(file, ReadOptions.NONE).get(0)).spectrum(), 3.7);
    }

    static List<Path> files(Path spectra, Predicate<String> wanted) {
        try (CsvReader<NamedCsvRecord> rows = CsvReader.builder().ofNamedCsvRecord(spectra.resolve("crossings.csv"))) {
            return rows.stream()
                    .map(row -> row.getField("file"))
                    .filter(wanted)
                    .map(spectra::resolve)
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
