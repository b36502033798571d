package org.mzoib.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.its.Site;

/** A column of each unit's date. */
class OwnDatesTest {
    private static final Reading READING = Reading.counts("k", "n").time("t").interventionColumn("start");

    /** Six periods of units a, b, c and so on, each with its cell in the column. */
    private static String file(int first, String... starts) {
        return "unit,t,k,n,start\n"
                + IntStream.range(0, 6 * starts.length)
                        .mapToObj(row -> (char) ('a' + row / 6) + "," + (first + row % 6) + "," + (row * row % 17)
                                + ",50," + starts[row / 6] + "\n")
                        .collect(Collectors.joining());
    }

    private static List<OptionalInt> dates(String file) {
        return Read.of(READING.pool("unit"), file).unit().sites().stream()
                .map(Site::intervention)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "NA",
                "0",
                "0.0",
                "Inf",
                "never",
                "Never treated",
                "9999",
                "10000",
                "-1",
                "-99",
                "control",
                "9999-12-31"
            })
    void theUsualCodesMeanNever(String code) {
        assertThat(dates(file(2001, "2004", code))).containsExactly(OptionalInt.of(4), OptionalInt.empty());
    }

    @Test
    void zeroIsAPeriodOnlyWhereOneComesBeforeIt() {
        assertThat(dates(file(1, "4", "0"))).containsExactly(OptionalInt.of(4), OptionalInt.empty());
        assertThat(dates(file(-2, "2", "0"))).containsExactly(OptionalInt.of(5), OptionalInt.of(3));
    }

    @Test
    void aControlThatIsMarkedAsTreatedIsLeftOut() {
        Read read = Read.of(READING.group("unit", "a"), file(2001, "2004", "2005", "0", "2010"));
        assertThat(read.unit().controls()).containsOnlyKeys("c", "d");
        assertThat(read.warning("control_is_treated")).contains("the column 'start' marks them as treated too: b.");
    }

    @Test
    void oneDateForAllOnlySaysWhenTheChangeCame() {
        Read read = Read.of(READING.group("unit", "a"), file(2001, "2004", "2004", "2004"));
        assertThat(read.unit().controls()).containsOnlyKeys("b", "c");
        assertThat(read.codes()).isEmpty();
    }

    @Test
    void unitsThatAreAllTreatedInTurnAreAPool() {
        assertThat(Refusal.of(READING.group("unit", "a"), file(2001, "2004", "2005"))
                        .notice()
                        .message())
                .contains("marks every series as treated", "each unit then serves as a control until its own date");
    }
}
