package org.mzoib.io;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A clean series of 30 months, and the means to write it in other ways. */
final class Sample {
    static final int LENGTH = 30;
    static final Reading SHARES = Reading.shares("share").time("month");
    static final Reading COUNTS = Reading.counts("k", "n").time("month");
    static final List<Period> PERIODS = labelled(Sample::month);

    private Sample() {}

    /** With a zero and a one. */
    static int thousandths(int t) {
        return t == 3 ? 0 : t == 20 ? 1000 : 400 + (t >= 15 ? 150 : 0) + t * t * 37 % 101;
    }

    static String decimal(int t) {
        return BigDecimal.valueOf(thousandths(t), 3).toPlainString();
    }

    static String percent(int t) {
        return BigDecimal.valueOf(thousandths(t), 1).toPlainString();
    }

    static YearMonth month(int t) {
        return YearMonth.of(2010, 1).plusMonths(t);
    }

    /** The same shares on another calendar. */
    static List<Period> labelled(IntFunction<?> label) {
        return Period.list(LENGTH, t -> Period.ofShare(label.apply(t), thousandths(t) / 1000.0));
    }

    static List<Period> without(int gap) {
        return Period.list(LENGTH, t -> t == gap ? Period.missing(month(t)) : PERIODS.get(t));
    }

    static String file(String header, IntFunction<String> row) {
        return IntStream.range(0, LENGTH).mapToObj(row).collect(Collectors.joining("\n", header + "\n", "\n"));
    }

    static String clean() {
        return file("month,share", t -> month(t) + "," + decimal(t));
    }

    /** The clean file with other text in row 9, which is August 2010. */
    static String withRow9(String row) {
        return file("month,share", t -> t == 7 ? row : month(t) + "," + decimal(t));
    }
}
