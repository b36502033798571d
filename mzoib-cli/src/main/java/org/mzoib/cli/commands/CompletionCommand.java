package org.mzoib.cli.commands;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.mzoib.cli.terminal.Terminal;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(description = "Print a completion script for bash and zsh.")
public final class CompletionCommand extends Job {
    @Spec
    @Nullable
    CommandSpec spec;

    @Override
    public int run(Terminal terminal) {
        terminal.out()
                .print(AutoComplete.bash("mzoib", requireNonNull(spec).root().commandLine()));
        return 0;
    }
}
