package dev.ohmic.cli.service;

import dev.ohmic.cli.common.Terminal;
import dev.ohmic.cli.common.UsageException;
import dev.ohmic.cli.devices.DeviceOptions;
import dev.ohmic.cli.service.SettingsFile.Entry;
import java.lang.reflect.Member;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.IDefaultValueProvider;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/**
 * Gives options their defaults from the environment, or else from the settings file. Every option of {@code serve} is
 * a setting unless it is {@link #ONE_OFF}, and reaches each command that shares that very option: a {@code --method}
 * that means something else is left alone.
 */
public final class StandingSettings implements IDefaultValueProvider {
    private static final Pattern ONE_OFF = Pattern.compile("--(help|settings|record|replay|seed|sim-.*)");
    /** No argument can hold this, so it can part the values of a repeatable option. */
    private static final String BETWEEN_VALUES = "\0";

    private final Terminal terminal;
    private final Map<String, OptionSpec> keys = new TreeMap<>();
    private final Map<String, Entry> entries = new TreeMap<>();
    /** By the option's name, for the command being run. */
    private final Map<String, Entry> applied = new TreeMap<>();

    private @Nullable Path file;

    public StandingSettings(Terminal terminal) {
        this.terminal = terminal;
    }

    /** Parses the command line again with the settings as defaults, if any bears on the command. */
    public ParseResult applyTo(ParseResult typed, @Nullable Path chosenFile) {
        CommandLine root = typed.commandSpec().commandLine();
        List<CommandLine> commands = typed.asCommandLineList();
        CommandLine command = commands.get(commands.size() - 1);
        if (command.getCommandSpec().options().stream()
                .allMatch(option -> ONE_OFF.matcher(option.longestName()).matches())) {
            return typed;
        }
        CommandLine serve = new CommandLine(new ServeCommand(terminal)).setExpandAtFiles(false);
        serve.getCommandSpec().options().stream()
                .filter(option -> !ONE_OFF.matcher(option.longestName()).matches())
                .forEach(option -> keys.put(option.longestName().substring(2), option));
        List<OptionSpec> shared = command.getCommandSpec().options().stream()
                .filter(this::isSetting)
                .toList();
        if (shared.isEmpty() && chosenFile == null) {
            return typed;
        }
        load(chosenFile, serve);
        Set<String> overruled = overruled(command.getParseResult());
        for (OptionSpec option : shared) {
            Entry entry = entries.get(option.longestName().substring(2));
            if (entry != null
                    && !overruled.contains(entry.key())
                    && commands.stream()
                            .noneMatch(level -> level.getParseResult().hasMatchedOption(option.longestName()))) {
                admit(command.getCommandSpec(), option, entry);
            }
        }
        if (applied.isEmpty()) {
            return typed;
        }
        // An inherited option takes its default from the command that declares it.
        commands.forEach(each -> each.getCommandSpec().defaultValueProvider(this));
        return root.parseArgs(typed.originalArgs().toArray(String[]::new));
    }

    @Override
    public @Nullable String defaultValue(ArgSpec argument) {
        Entry entry = argument instanceof OptionSpec option ? applied.get(option.longestName()) : null;
        // Picocli would expand ${...} in a default, even in a password.
        return entry == null
                ? null
                : String.join(BETWEEN_VALUES, entry.values()).replace("${", "$${");
    }

    /** Adds to a complaint about options where the user set those that were not typed. */
    public Exception explain(Exception failure) {
        return failure instanceof UsageException
                ? new UsageException(withOrigins(String.valueOf(failure.getMessage())))
                : failure;
    }

    private String withOrigins(String message) {
        return message
                + applied.entrySet().stream()
                        .filter(setting -> Pattern.compile(setting.getKey() + "(?![a-z-])")
                                .matcher(message)
                                .find())
                        .map(setting -> " " + setting.getKey() + " is set by "
                                + setting.getValue().origin() + ".")
                        .collect(Collectors.joining());
    }

    /** The file that was read, if there was one. */
    public Optional<Path> file() {
        return Optional.ofNullable(file);
    }

    public Collection<Entry> entries() {
        return List.copyOf(entries.values());
    }

    private boolean isSetting(OptionSpec option) {
        OptionSpec served = keys.get(option.longestName().substring(2));
        return served != null
                && option.userObject() instanceof Member member
                && (member.equals(served.userObject()) || member.getDeclaringClass() == DeviceOptions.class);
    }

    /** Whoever asks for the simulator, a recording or files does not mean the station's usual device. */
    private static Set<String> overruled(ParseResult typed) {
        boolean noDevice = typed.hasMatchedOption("--replay")
                || !typed.matchedPositionals().isEmpty()
                || (typed.hasMatchedOption("--device")
                        && typed.matchedOption("--device")
                                .originalStringValues()
                                .equals(List.of(DeviceOptions.SIMULATOR)));
        return noDevice ? Set.of("device", "driver", "baud") : Set.of();
    }

    private void admit(CommandSpec command, OptionSpec option, Entry entry) {
        if (entry.values().size() > 1) {
            if (!option.isMultiValue()) {
                throw entry.refusal(entry.key() + " has several values, and 'ohmic " + command.name()
                        + "' takes one. Choose it with " + option.longestName() + ".");
            }
            String split = option.splitRegex().isEmpty() ? BETWEEN_VALUES : option.splitRegex() + "|" + BETWEEN_VALUES;
            command.remove(option)
                    .addOption(option.toBuilder().splitRegex(split).build());
        }
        applied.put(option.longestName(), entry);
    }

    private void load(@Nullable Path chosenFile, CommandLine serve) {
        Optional<Path> chosen = Optional.ofNullable(chosenFile)
                .or(() -> variable("OHMIC_SETTINGS").map(Path::of));
        Path path = chosen.orElseGet(() -> terminal.dataFolder().resolve(SettingsFile.NAME));
        // A broken link is an error: it may have held the voltage window.
        if (chosen.isPresent() || Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
            file = path;
            SettingsFile.read(path).forEach(entry -> entries.put(entry.key(), besideFile(checked(entry, serve), path)));
        }
        keys.forEach((key, option) -> {
            String name = "OHMIC_" + key.toUpperCase(Locale.ROOT).replace('-', '_');
            variable(name)
                    .map(text -> option.isMultiValue() ? List.of(text.split(";")) : List.of(text))
                    .ifPresent(values -> entries.put(key, checked(new Entry(key, values, name), serve)));
        });
    }

    private Optional<String> variable(String name) {
        return Optional.ofNullable(terminal.environment().get(name)).filter(value -> !value.isBlank());
    }

    private Entry checked(Entry entry, CommandLine serve) {
        OptionSpec option = keys.get(entry.key());
        if (option == null) {
            throw entry.refusal(
                    "'" + entry.key() + "' is not a setting. They are: " + String.join(", ", keys.keySet()) + ".");
        }
        if (entry.values().size() > 1 && !option.isMultiValue()) {
            throw entry.refusal(entry.key() + " takes one value, not a list.");
        }
        try {
            serve.parseArgs(entry.values().stream()
                    .map(value -> option.longestName() + "=" + value)
                    .toArray(String[]::new));
        } catch (ParameterException e) {
            throw entry.refusal(String.valueOf(e.getMessage()));
        }
        return entry;
    }

    /** A service's working folder is anyone's guess, so a relative path starts at the file's. */
    private Entry besideFile(Entry entry, Path path) {
        if (Objects.requireNonNull(keys.get(entry.key())).auxiliaryTypes()[0] != Path.class) {
            return entry;
        }
        return new Entry(
                entry.key(),
                entry.values().stream()
                        .map(value -> path.resolveSibling(value).toString())
                        .toList(),
                entry.origin());
    }
}
