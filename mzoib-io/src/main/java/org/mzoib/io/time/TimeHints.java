package org.mzoib.io.time;

import java.time.Month;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import org.mzoib.io.DateMark;
import org.mzoib.io.DateOrder;
import org.mzoib.io.WeekNumbering;
import org.mzoib.io.YearName;
import org.mzoib.its.Cadence;

/**
 * What the user said about the time column. Each setting is null unless it was given. Cumulative counts may have a
 * fiscal year whatever the dates.
 */
public record TimeHints(
        @Nullable Cadence cadence,
        @Nullable DateOrder order,
        @Nullable WeekNumbering weeks,
        @Nullable Month fiscalStart,
        @Nullable YearName fiscalName,
        @Nullable Integer periodsPerYear,
        @Nullable ZoneId zone,
        @Nullable DateMark mark,
        boolean cumulative) {}
