package dev.ohmic.cli.files;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.cli.common.OutputFile;
import dev.ohmic.cli.common.Terminal;
import dev.ohmic.reports.internal.relaxation.RelaxationReport;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "drt",
        description = "Find the distribution of relaxation times of spectra, and its peaks.",
        abbreviateSynopsis = true,
        sortOptions = false)
public final class DrtCommand implements Callable<Integer> {
    @Option(
            names = "--distribution",
            paramLabel = "FILE",
            description = "A new CSV file, for the distributions: one row a time constant.")
    @Nullable
    Path distribution;

    @Mixin
    FitOptions batch = new FitOptions();

    private final Terminal terminal;

    public DrtCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        List<ObjectNode> fits = new FitBatch(batch)
                .run(terminal, new RelaxationReport(), RelaxationText::of, RelaxationReport::peaksCsv, false);
        if (distribution != null && fits.stream().anyMatch(FitBatch::worked)) {
            OutputFile.save(distribution, RelaxationReport.distributionsCsv(fits));
        }
        return FitBatch.exitStatus(fits);
    }
}
