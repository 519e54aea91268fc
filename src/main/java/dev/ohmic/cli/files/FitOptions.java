package dev.ohmic.cli.files;

import dev.ohmic.cli.common.FileOptions;
import dev.ohmic.cli.common.JsonOption;
import dev.ohmic.cli.common.StoreOptions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The spectra that a command fits. It stands apart from their batch, so that parsing loads no JSON library. */
final class FitOptions {
    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "Any file that 'ohmic rs' reads, or the ID of a measurement from 'ohmic results'.")
    List<String> sources = new ArrayList<>();

    @Option(names = "--index", paramLabel = "N", description = "Which of a file's spectra, from 1. Default: all.")
    @Nullable
    Integer index;

    @Option(names = "--csv", description = "Print the whole batch as one CSV table.")
    boolean csv;

    @Mixin
    JsonOption json = new JsonOption();

    @Mixin
    FileOptions reading = new FileOptions();

    @Mixin
    StoreOptions storage = new StoreOptions();
}
