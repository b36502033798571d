package org.mzoib.cli.input;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.WeekFields;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mzoib.its.Cadence;

/** What the user said about the time column. Each setting is null unless it was given. */
public record TimeHints(
        @Nullable Cadence cadence,
        @Nullable DateOrder order,
        @Nullable Weeks weeks) {
    public enum DateOrder {
        DMY,
        MDY
    }

    /** ISO weeks start on Monday; the MMWR weeks of US surveillance start on Sunday, and have 53 in other years. */
    public enum Weeks {
        ISO,
        MMWR;

        WeekFields fields() {
            return this == ISO ? WeekFields.ISO : WeekFields.of(DayOfWeek.SUNDAY, 4);
        }

        /** A week's first day; empty if the year has no such week. */
        Optional<LocalDate> start(Moment.Week week) {
            LocalDate start = LocalDate.of(week.year(), 1, 4)
                    .with(fields().dayOfWeek(), 1)
                    .plusWeeks(week.week() - 1L);
            return start.get(fields().weekBasedYear()) == week.year() ? Optional.of(start) : Optional.empty();
        }
    }
}
