package org.mzoib.cli.commands;

import org.mzoib.cli.terminal.Terminal;

/** A command whose options have been parsed. */
public interface Job {
    int NOT_ESTIMABLE = 1;
    int INVALID = 2;

    /** Returns the exit status. */
    int run(Terminal terminal);
}
