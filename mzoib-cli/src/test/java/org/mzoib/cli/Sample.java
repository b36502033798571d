package org.mzoib.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A clean series of 30 periods, and the means to write it in other ways. */
final class Sample {

    static final String MONTHLY =
            "its - --variance hac --format json --time month --outcome share --intervention 2011-04";
    static final int LENGTH = 30;

    private Sample() {}

    /** In thousandths, with a zero and a one. */
    static int share(int t) {
        return t == 3 ? 0 : t == 20 ? 1000 : 400 + (t >= 15 ? 150 : 0) + t * t * 37 % 101;
    }

    static String decimal(int t) {
        return BigDecimal.valueOf(share(t), 3).toPlainString();
    }

    static YearMonth month(int t) {
        return YearMonth.of(2010, 1).plusMonths(t);
    }

    static String file(String header, IntFunction<String> row) {
        return IntStream.range(0, LENGTH).mapToObj(row).collect(Collectors.joining("\n", header + "\n", "\n"));
    }

    static String clean() {
        return file("month,share", t -> month(t) + "," + decimal(t));
    }

    static void assertSameFit(Run run, Run twin) {
        assertThat(run.json().get("coefficients"))
                .isNotEmpty()
                .isEqualTo(twin.json().get("coefficients"));
    }

    static void assertSameAsClean(Run run) {
        assertSameFit(run, Run.piped(clean(), MONTHLY));
    }
}
