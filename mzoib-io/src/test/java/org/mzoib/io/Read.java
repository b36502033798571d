package org.mzoib.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.mzoib.api.Notice;
import org.mzoib.its.Series;
import org.mzoib.its.analysis.Data;
import org.mzoib.its.analysis.UnitSeries;

/** A file of one unit, read as far as its series. */
record Read(Data data, UnitSeries unit) {
    static Source text(String content) {
        return Source.of("audit.csv", content.getBytes(StandardCharsets.UTF_8));
    }

    static Read of(Reading reading, String content) {
        return of(reading, text(content));
    }

    static Read of(Reading reading, Source source) {
        Data data = reading.read(source);
        assertThat(data.units()).hasSize(1);
        return new Read(data, data.units().get(0).series().get());
    }

    List<Period> periods() {
        Series series = unit.treated();
        return Period.list(
                series.length(),
                t -> new Period(series.timeline().label(t + 1), series.value(t + 1), series.denominator(t + 1)));
    }

    /** Which was checked to add up when it was made. */
    String ledger() {
        return unit.rows().orElseThrow().toString();
    }

    /** The mean of the shares from a period on. */
    double meanFrom(String date) {
        return periods().stream()
                .skip(period(date) - 1)
                .mapToDouble(Period::share)
                .filter(Double::isFinite)
                .average()
                .orElseThrow();
    }

    /** The period, from 1, that a date names without a warning. */
    int period(String date) {
        return unit.dates().first("intervention", date, notice -> fail("Unexpected " + notice));
    }

    /** Those about the file, and then those about the series. */
    List<Notice> notices() {
        return Stream.concat(data.notices().stream(), unit.notices().stream()).toList();
    }

    List<String> codes() {
        return notices().stream().map(Notice::code).toList();
    }

    /** The words of the only notice, which must have this code. */
    String warning(String code) {
        assertThat(codes()).containsExactly(code);
        return notices().get(0).message();
    }
}
