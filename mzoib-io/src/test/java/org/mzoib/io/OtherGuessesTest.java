package org.mzoib.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mzoib.its.analysis.Inspection;

/** What is suggested for files that hold no proportion. */
class OtherGuessesTest {
    /** The format takes a small count, a large one, a score and a signed value. */
    private static Inspection inspect(String header, String format) {
        return Read.text(Sample.file(
                        "month," + header,
                        t -> Sample.month(t) + ","
                                + String.format(
                                        Locale.ROOT,
                                        format,
                                        5 + t * t * 7 % 23,
                                        9000 + t * t * t % 401,
                                        3 + t * t % 17 / 10.0,
                                        t * t * 5 % 19 - 9.5)))
                .inspect();
    }

    private static String offered(Inspection found) {
        return found.readings().stream()
                .map(read -> read.settings().toString().replaceAll("\\{time=\\[month], |, intervention=WHEN}", ""))
                .collect(Collectors.joining("; "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            falls                   | %1$d             | count=falls
            falls,occupied bed days | %1$d,%2$d        | count=falls, exposure=occupied bed days
            n,person_years          | %1$d,%2$d.25     | count=n, exposure=person_years
            n,pop                   | %1$d,%2$d        | count=n, exposure=pop; numerator=n, denominator=pop
            vaccinated,population   | %1$d00,%2$d      | numerator=vaccinated, denominator=population
            widgets                 | %2$d             | count=widgets; measurement=widgets
            mean wait,patients      | %1$d.5,%2$d      | measurement=mean wait; count=patients
            balance                 | %4$.1f           | measurement=balance
            takings                 | $%2$d            | measurement=takings
            satisfaction            | %3$.1f           | outcome=satisfaction, range=1..5; measurement=satisfaction
            """)
    void eachKindThatCouldBeMeantIsOffered(String header, String format, String readings) {
        assertThat(offered(inspect(header, format))).isEqualTo(readings);
    }

    @Test
    void numbersThatCouldBePercentsAreNotTakenForCounts() {
        Inspection found = inspect("hand hygiene", "%1$d");
        assertThat(found.suggestion()).isEmpty();
        assertThat(found.refused().orElseThrow().reason().message()).contains("'count'", "'measurement'", "'scale'");
        assertThat(offered(found)).isEqualTo("count=hand hygiene; measurement=hand hygiene");
    }
}
