package dev.ohmic.cli.promises;

import dev.ohmic.cli.Main;
import dev.ohmic.cli.common.Terminal;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Asks the parser itself, so an option that is hidden from the help still counts. */
class OptionsPromiseTest {
    private final Map<String, Set<String>> today = new TreeMap<>();

    @Test
    void everyReleasedCommandOptionAndValueRemains() throws IOException {
        Terminal terminal = new Terminal(
                new BufferedReader(Reader.nullReader()),
                false,
                Writer.nullWriter(),
                new PrintWriter(Writer.nullWriter()),
                Map.of());
        // Only completion has the options of every command read.
        describe("ohmic", Main.commandLine(terminal, "completion"));
        new Promised("options.txt").assertKeptBy(today);
    }

    private void describe(String name, CommandLine command) {
        command.getSubcommands().forEach((word, below) -> describe(name + " " + word, below));
        Set<String> facts = new TreeSet<>();
        for (ArgSpec argument : command.getCommandSpec().args()) {
            List<String> spellings = argument instanceof OptionSpec option
                    ? List.of(option.names())
                    : List.of("argument "
                            + (((PositionalParamSpec) argument).index().min() + 1));
            for (String spelling : spellings) {
                boolean valued = argument.arity().max() > 0;
                facts.add(spelling + (valued ? " VALUE" : ""));
                if (valued && argument.isOption() && argument.arity().min() == 0) {
                    facts.add(spelling);
                }
                if (argument.isMultiValue()) {
                    facts.add(spelling + " repeats"
                            + (argument.splitRegex().isEmpty() ? "" : " by " + argument.splitRegex()));
                }
                if (argument.completionCandidates() != null) {
                    argument.completionCandidates().forEach(value -> facts.add(spelling + "=" + value));
                }
            }
            if (argument.required() && argument.group() == null) {
                facts.add(Promised.DUTY + "give " + spellings.get(0));
            }
        }
        today.put(name, facts);
    }
}
