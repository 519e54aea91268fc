package dev.ohmic.cli;

import dev.ohmic.cli.common.Terminal;
import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "completion",
        description = "Print a Tab completion script for bash and zsh.",
        footer = {"", "To use it in this shell: source <(ohmic completion)"})
final class CompletionCommand implements Runnable {
    @Spec
    CommandSpec spec = CommandSpec.create();

    private final Terminal terminal;

    CompletionCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        labelApart(spec.root());
        terminal.print(AutoComplete.bash("ohmic", spec.root().commandLine()).stripTrailing());
    }

    /** The script keeps an option's values under its label, so two that are both NAME would offer the same ones. */
    private static void labelApart(CommandSpec command) {
        for (OptionSpec option : List.copyOf(command.options())) {
            if (option.completionCandidates() != null && !option.inherited() && option.group() == null) {
                String label = option.longestName().replace('-', '_');
                command.remove(option)
                        .addOption(option.toBuilder().paramLabel(label).build());
            }
        }
        command.subcommands().values().forEach(below -> labelApart(below.getCommandSpec()));
    }
}
