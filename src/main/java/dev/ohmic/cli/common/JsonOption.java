package dev.ohmic.cli.common;

import picocli.CommandLine.Option;

/** {@code --json}, the same on every command that has results. */
public final class JsonOption {
    @Option(names = "--json", description = "Print JSON Lines: one object a result.")
    public boolean wanted;
}
