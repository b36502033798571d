package org.mzoib.cli.input;

import java.time.LocalDate;
import org.mzoib.its.Cadence;

/** What a time cell names. Months, quarters and years stand at their first day. */
sealed interface Moment {
    /** A day, a month or a quarter. */
    record Dated(LocalDate start, Cadence span) implements Moment {}

    /** A numbered week, which is a date only once the numbering is known. */
    record Week(int year, int week) implements Moment {}

    /** A date that ends in its year, so that day and month may stand either way round. */
    record Undecided(int first, int second, int year) implements Moment {}

    /** A whole number: a count of periods, a year, or a date without separators. */
    record Whole(long number) implements Moment {}
}
