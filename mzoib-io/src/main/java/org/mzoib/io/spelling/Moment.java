package org.mzoib.io.spelling;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.WeekFields;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mzoib.io.DateOrder;
import org.mzoib.io.WeekNumbering;
import org.mzoib.its.Cadence;

/** What a time cell names. Months, quarters and years stand at their first day. */
public sealed interface Moment {
    /** A day, a month or a quarter. */
    record Dated(LocalDate start, Cadence span) implements Moment {
        // Written out, as those of Term are, for a quicker start.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Dated dated && start.equals(dated.start) && span == dated.span;
        }

        @Override
        public int hashCode() {
            return 31 * start.hashCode() + span.hashCode();
        }
    }

    /** A numbered week, which is a date only once the numbering is known. */
    record Week(int year, int week) implements Moment {
        public static WeekFields fields(WeekNumbering numbering) {
            return numbering == WeekNumbering.ISO ? WeekFields.ISO : WeekFields.of(DayOfWeek.SUNDAY, 4);
        }

        /** The first day; empty if the year has no such week. */
        public Optional<LocalDate> start(WeekNumbering numbering) {
            WeekFields fields = fields(numbering);
            LocalDate start =
                    LocalDate.of(year, 1, 4).with(fields.dayOfWeek(), 1).plusWeeks(week - 1L);
            return start.get(fields.weekBasedYear()) == year ? Optional.of(start) : Optional.empty();
        }
    }

    /** A date that ends in its year, so that day and month may stand either way round. */
    record Undecided(int first, int second, int year) implements Moment {
        /** Empty if there is no such date. */
        public Optional<LocalDate> in(DateOrder order) {
            int month = order == DateOrder.DMY ? second : first;
            int day = first + second - month;
            return month >= 1 && month <= 12 && YearMonth.of(year, month).isValidDay(day)
                    ? Optional.of(LocalDate.of(year, month, day))
                    : Optional.empty();
        }
    }

    /** A whole number: a count of periods, a year, or a date without separators. */
    record Whole(long number) implements Moment {}
}
