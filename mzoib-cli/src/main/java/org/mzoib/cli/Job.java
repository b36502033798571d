package org.mzoib.cli;

/** A command whose options have been parsed. */
interface Job {
    /** Returns the exit status. */
    int run(Console console);
}
