package org.mzoib.cli.commands;

import org.mzoib.cli.terminal.Terminal;
import picocli.CommandLine.Command;

/** A command whose options have been parsed. */
@Command(
        mixinStandardHelpOptions = true,
        addMethodSubcommands = false,
        versionProvider = Version.class,
        sortOptions = false,
        abbreviateSynopsis = true)
public abstract class Job {
    public static final int NOT_ESTIMABLE = 1;
    public static final int INVALID = 2;

    /** Returns the exit status. */
    public abstract int run(Terminal terminal);
}
