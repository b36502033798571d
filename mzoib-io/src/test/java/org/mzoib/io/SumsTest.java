package org.mzoib.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mzoib.io.Sample.COUNTS;
import static org.mzoib.io.Sample.LENGTH;
import static org.mzoib.io.Sample.PERIODS;
import static org.mzoib.io.Sample.SHARES;
import static org.mzoib.io.Sample.decimal;
import static org.mzoib.io.Sample.file;
import static org.mzoib.io.Sample.month;
import static org.mzoib.io.Sample.thousandths;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.its.Cadence;

/** Rows that are added up, and rows that are sums already. */
class SumsTest {
    @Property(tries = 20, seed = "1")
    void summingPatientsGivesTheirCounts(@ForAll long seed, @ForAll @IntRange(max = 3) int spelling) {
        Random random = new Random(seed);
        List<String> answers = List.of(
                        List.of("yes", "No"), List.of("1", "0"), List.of("TRUE", "false"), List.of("Pass", "Fail"))
                .get(spelling);
        List<String> patients = new ArrayList<>();
        List<Period> counts = new ArrayList<>();
        for (int t = 0; t < LENGTH; t++) {
            YearMonth month = month(t);
            int cases = 10 + random.nextInt(20);
            int events = 1 + random.nextInt(cases);
            for (int i = 0; i < cases; i++) {
                patients.add(
                        month.atDay(1 + random.nextInt(month.lengthOfMonth())) + "," + answers.get(i < events ? 0 : 1));
            }
            counts.add(Period.ofCounts(month, events, cases));
        }
        Collections.shuffle(patients, random);
        Reading reading = Reading.shares("ok").time("date").sum().cadence(Cadence.MONTH);
        assertThat(Read.of(reading, "date,ok\n" + String.join("\n", patients)).periods())
                .isEqualTo(counts);
    }

    @Test
    void aPartFilledPeriodGetsAWarning() {
        LocalDate first = LocalDate.of(2010, 1, 1);
        IntUnaryOperator events = day -> 3 + day * day % 5;
        String days = IntStream.range(0, 740)
                .mapToObj(day -> first.plusDays(day) + "," + events.applyAsInt(day) + ",10")
                .collect(Collectors.joining("\n", "month,k,n\n", ""));
        List<Period> months = Period.list(25, t -> {
            int[] own = IntStream.range(0, 740)
                    .filter(day -> YearMonth.from(first.plusDays(day)).equals(month(t)))
                    .toArray();
            return Period.ofCounts(month(t), IntStream.of(own).map(events).sum(), 10 * own.length);
        });
        Reading reading = COUNTS.sum().cadence(Cadence.MONTH);
        Read all = Read.of(reading, days);
        assertThat(all.periods()).isEqualTo(months);
        assertThat(all.warning("part_filled_period"))
                .isEqualTo("The last period, 2012-01, looks only part filled. If it is, give 'to = 2011-12'.");
        Read whole = Read.of(reading.to("2011-12"), days);
        assertThat(whole.periods()).isEqualTo(months.subList(0, 24));
        assertThat(whole.notices()).isEmpty();
    }

    @Test
    void aTotalBelowThePeriodsIsLeftOut() {
        Read read = Read.of(SHARES, Sample.clean() + "Total,0.5\n");
        assertThat(read.periods()).isEqualTo(PERIODS);
        assertThat(read.warning("totals_left_out")).isEqualTo("Left out as totals: row 32.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Total", "All wards", "England"})
    void aTotalAmongUnitsIsNotSummedWithThem(String total) {
        String file = file(
                "month,ward,k,n",
                t -> "%1$s,A,%2$d,1000\n%1$s,B,%3$d,900\n%1$s,%4$s,%5$d,1900"
                        .formatted(month(t), thousandths(t), 300 + t, total, thousandths(t) + 300 + t));
        Read read = Read.of(COUNTS.sum(), file);
        assertThat(read.periods())
                .isEqualTo(Period.list(LENGTH, t -> Period.ofCounts(month(t), thousandths(t) + 300 + t, 1900)));
        assertThat(read.warning("totals_left_out")).startsWith("Left out as totals of the other rows: row 4, 7, 10");
    }

    @Test
    void aTotalOfSharesDoesNotMakeThemPercents() {
        String file = file("month,ward,share", t -> month(t) + ",A," + decimal(t) + "\n" + month(t) + ",Total,1.3");
        Read read = Read.of(SHARES.where("ward", "A"), file);
        assertThat(read.periods()).isEqualTo(PERIODS);
        assertThat(read.notices()).isEmpty();
    }
}
