package org.mzoib.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.StringLength;
import org.mzoib.io.spelling.Moment;
import org.mzoib.io.spelling.NumberSpelling;
import org.mzoib.io.spelling.TimeSpelling;
import org.mzoib.its.Cadence;

class SpellingTest {
    @Property(seed = "1")
    void aWrittenNumberIsReadBack(
            @ForAll @LongRange(min = -99_999_999_999L, max = 99_999_999_999L) long digits,
            @ForAll @IntRange(max = 6) int places,
            @ForAll boolean grouped,
            @ForAll DecimalMark mark) {
        BigDecimal number = BigDecimal.valueOf(digits, places);
        String text = String.format(
                mark == DecimalMark.POINT ? Locale.US : Locale.GERMANY,
                "%" + (grouped ? "," : "") + "." + places + "f",
                number);
        assertThat(NumberSpelling.read(text, mark)).isEqualByComparingTo(number);
        assertThat(NumberSpelling.onlyMark(text).orElse(mark)).isEqualTo(mark);
    }

    @Property(seed = "1", tries = 5000)
    void anyTextIsRefusedOrKeepsItsDigits(
            @ForAll @StringLength(max = 9) @Chars({'0', '1', '7', ',', '.', ' ', '-', '%', '\'', '\n'}) String text,
            @ForAll DecimalMark mark) {
        BigDecimal number = NumberSpelling.read(text, mark);
        assertThat(number == null
                        || number.unscaledValue().abs().longValue() == Long.parseLong(text.replaceAll("\\D", "")))
                .isTrue();
    }

    @Property(seed = "1")
    void aWrittenDateIsReadBack(
            @ForAll @IntRange(min = -7000, max = 29_000) int day, @ForAll @IntRange(max = 5) int form) {
        LocalDate date = LocalDate.ofEpochDay(day);
        String pattern = List.of(
                        "yyyy-MM-dd", "yyyy/M/d '23:59'", "ddMMMyyyy", "d-MMM-yy", "EEEE, MMMM d, yyyy", "d MMMM yyyy")
                .get(form);
        assertThat(TimeSpelling.read(
                        DateTimeFormatter.ofPattern(pattern, Locale.US).format(date)))
                .contains(new Moment.Dated(date, Cadence.DAY));
    }

    @Property(seed = "1")
    void onlyRealDatesAreRead(
            @ForAll @IntRange(min = 1900, max = 2100) int year,
            @ForAll @IntRange(max = 14) int month,
            @ForAll @IntRange(max = 33) int day) {
        assertThat(TimeSpelling.isPeriod(year + "-" + month + "-" + day))
                .isEqualTo(
                        month >= 1 && month <= 12 && YearMonth.of(year, month).isValidDay(day));
    }

    @Property(seed = "1", tries = 3000)
    void textWithoutTwoDigitsIsNoDate(
            @ForAll @StringLength(max = 12) @Chars({'j', 'a', 'n', 'q', 'w', 'm', '-', '/', ' ', ':', '\''})
                    String text,
            @ForAll @IntRange(max = 9) int digit) {
        assertThat(TimeSpelling.read(text + digit).filter(moment -> !(moment instanceof Moment.Whole)))
                .isEmpty();
    }
}
