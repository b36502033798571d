package org.mzoib.io.values;

import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mzoib.api.Link;
import org.mzoib.api.Notice;
import org.mzoib.api.Observations;
import org.mzoib.api.OutcomeScale;
import org.mzoib.core.outcome.Families;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.io.settings.ReadingSettings;
import org.mzoib.io.settings.ScoreRange;
import org.mzoib.io.spelling.NumberSpelling;
import org.mzoib.io.table.Column;
import org.mzoib.its.Series;
import org.mzoib.its.internal.DesignSettings;
import org.mzoib.its.internal.Names;

/** Values in their own units: measurements, or scores on a stated range. Summed rows give their mean. */
final class Measurements extends Outcome {
    private static final Pattern CURRENCY = Pattern.compile("\\h?(\\p{Sc})\\h?");

    private final NumberColumn values;

    /** Empty for a measurement. */
    private final Optional<OutcomeScale> range;

    private final OutcomeScale possible;

    /** The scale of a measurement whose link was stated. */
    private final Optional<OutcomeScale> linked;

    Measurements(Measures measures, Column column, Numbers numbers) {
        super(measures, List.of(column));
        range = measures.choices().find(ReadingSettings.RANGE).map(ScoreRange::parse);
        possible = range.orElse(OutcomeScale.measurement(Link.IDENTITY));
        linked = measures.choices()
                .find(DesignSettings.LINK)
                .filter(link -> range.isEmpty())
                .map(OutcomeScale::measurement);
        requireSuited();
        NumberColumn read = numbers.apply(
                withoutCurrency(column),
                Math.max(-possible.lower(), possible.upper()) < 1000
                        ? NumberColumn.Role.SMALL_SCORE
                        : NumberColumn.Role.MEASUREMENT);
        values = range.isPresent() ? read.sparing(possible::holds) : read;
        noteFlagsAndCodes(values);
        if (range.isEmpty()) {
            values.doubtfulCodeWarning().ifPresent(warnings::add);
        }
        notePercents();
    }

    private void requireSuited() {
        String unsuited = measures.has(ReadingSettings.SCALE)
                ? "{scale} is for proportions"
                : !measures.eventValues().isEmpty()
                        ? "{event} is for answers such as yes and no"
                        : measures.cumulative()
                                ? "{cumulative} is for counts"
                                : measures.emptyIsZero() ? "{emptyIsZero} is for counts" : "";
        if (!unsuited.isEmpty()) {
            throw conflict(unsuited + ", and does not apply to "
                    + (range.isPresent() ? "a score on a {range}" : "a {measurement}") + ". Leave it out.");
        }
    }

    /** A sign that all amounts share is only their unit. */
    private static Column withoutCurrency(Column column) {
        String sign = "";
        for (String cell : column.distinct()) {
            Matcher found = CURRENCY.matcher(cell);
            if (found.find() && NumberSpelling.isNumber(bare(cell))) {
                if (!sign.isEmpty() && !sign.equals(found.group(1))) {
                    throw column.error(
                            cell,
                            Notice.of("mixed_units", "is in another currency than the amounts in " + sign + ".")
                                    .remedy("Convert them all to one."));
                }
                sign = found.group(1);
            }
        }
        return sign.isEmpty()
                ? column
                : column.replaced(column.name(), List.copyOf(Lists.transform(column.cells(), Measurements::bare)));
    }

    private static String bare(String amount) {
        return CURRENCY.matcher(amount).replaceFirst("");
    }

    /** A percent sign is taken as a unit, which is safe only where every value has it. */
    private void notePercents() {
        Column column = values.column;
        Optional<String> percent = column.distinct().stream()
                .filter(cell -> NumberSpelling.isPercent(cell) && NumberSpelling.isNumber(cell))
                .findFirst();
        if (percent.isEmpty()) {
            return;
        }
        if (possible.upper() < 100) {
            throw column.error(
                    percent.get(),
                    Notice.of("ambiguous_scale", "is a percent, but " + possible.requirement() + ".")
                            .remedy("Give the range in percent, as in {range 0..100}, or remove the percent signs."));
        }
        column.distinct().stream()
                .filter(cell -> !NumberSpelling.isPercent(cell) && values.isNonZeroNumber(cell))
                .findFirst()
                .ifPresent(cell -> {
                    throw column.error(
                            cell,
                            Notice.of(
                                            "ambiguous_scale",
                                            "has no percent sign, though " + Names.quote(percent.get()) + " has.")
                                    .remedy("Write all the values in one way."));
                });
        warnings.add(Notice.of(
                        "scale_assumed",
                        "The column " + Names.quote(column.name()) + " was read in percent, so that 47% is 47.")
                .remedy("If its values are shares of a whole, name it with {outcome} alone.")
                .inColumn(column.name()));
    }

    @Override
    Value read(int row) {
        requireUnmerged(row);
        BigDecimal written = values.peek(row);
        double value = written == null ? values.read(row, 0) : written.doubleValue() + 0.0;
        if (Double.isNaN(value)) {
            return Value.missing(column().cell(row));
        }
        if (!possible.holds(value)) {
            throw error(
                    row,
                    Notice.of("out_of_range", "is not possible, since " + possible.requirement() + ".")
                            .remedy(
                                    range.isPresent()
                                            ? "Correct it or the {range}, or leave the cell empty if it marks a missing value."
                                            : "Correct it, or use larger units."));
        }
        return measures.summed() ? Value.ratio(value, 1) : new Value(value, Double.NaN, Double.NaN, "");
    }

    @Override
    void requireUsable(Value value, int row) {
        if (linked.isPresent() && value.mean() <= linked.get().lower()) {
            throw error(
                    row,
                    Notice.of(
                                    "out_of_range",
                                    (measures.summed() ? "is in a period whose mean is" : "is")
                                            + " not above 0, and so has no log.")
                            .remedy("Give {link identity}, or leave the cell empty if it marks a missing value."));
        }
    }

    @Override
    Series series(List<Value> periods) {
        double[] means = means(periods);
        return Series.of(scale(means), means);
    }

    @Override
    Observations observations(List<Value> rows) {
        double[] means = means(rows);
        return Observations.of(scale(means), means);
    }

    /** Rounding may carry the mean of scores just past an end of their range. */
    private double[] means(List<Value> some) {
        OutcomeFamily family = family();
        return numbers(some, value -> family.clamped(value.mean()));
    }

    private OutcomeScale scale(double[] means) {
        return range.or(() -> linked).orElseGet(() -> Families.ofMeasurements(means));
    }

    @Override
    OutcomeFamily family() {
        return Families.of(possible);
    }

    @Override
    boolean isAdditive() {
        return false;
    }
}
