package org.mzoib.report.format;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.mzoib.api.Estimate;
import org.mzoib.api.OutcomeScale;
import org.mzoib.core.outcome.EffectWords;
import org.mzoib.core.outcome.Families;
import org.mzoib.core.outcome.Notation;
import org.mzoib.core.outcome.Notations;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.core.outcome.Unit;
import org.mzoib.its.Series;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.analysis.BacktestResult;
import org.mzoib.its.analysis.Course;
import org.mzoib.its.analysis.Overview;
import org.mzoib.its.analysis.Provenance;
import org.mzoib.its.internal.Phrases;
import org.mzoib.its.internal.PrintSettings;

/** Writes an outcome's values and differences, in its notation and rounded to suit their uncertainty. */
@SuppressWarnings("exports") // The command line, which alone sees this package, sees the outcome's too.
public final class Display {
    /** For values that are of no one kind, and are shown as plain numbers. */
    public static final OutcomeScale PLAIN = Families.ofMeasurements(new double[] {0});

    private final OutcomeFamily family;
    private final Notation notation;
    private final Rounding rounding;

    /** The size of a large change in these values. A wider interval would round the values themselves away. */
    private final double large;

    private Display(OutcomeFamily family, Notation notation, Rounding rounding, double large) {
        this.family = family;
        this.notation = notation;
        this.rounding = rounding;
        this.large = large;
    }

    private static Display of(Notations asked, OutcomeScale scale, double[] values, String period) {
        OutcomeFamily family = Families.of(scale);
        Notation notation = asked.of(
                scale, Arrays.stream(values).filter(Double::isFinite).average().orElse(1), period);
        return new Display(
                family,
                notation,
                new Rounding(notation.digits(), OptionalInt.empty()),
                family.magnitudes(values).value());
    }

    /** Takes the values' usual level, and what a period is called. */
    public static Display of(Provenance provenance, OutcomeScale scale, double level, String period) {
        return of(PrintSettings.of(provenance.given()), scale, new double[] {level}, period);
    }

    /** For values that are only planned, at some level. */
    public static Display of(Notations asked, OutcomeScale scale, double level) {
        return of(asked, scale, new double[] {level}, "period");
    }

    public static Display of(Provenance provenance, Stream<Series> series) {
        List<Series> all = series.toList();
        return of(
                provenance,
                all,
                all.stream()
                        .map(Series::timeline)
                        .map(Phrases::periodName)
                        .findFirst()
                        .orElse("period"));
    }

    private static Display of(Provenance provenance, List<Series> series, String period) {
        List<OutcomeScale> scales =
                series.stream().map(Series::scale).distinct().toList();
        return of(
                PrintSettings.of(provenance.given()),
                scales.size() == 1 ? scales.get(0) : PLAIN,
                series.stream()
                        .flatMapToDouble(each -> Arrays.stream(each.values()))
                        .toArray(),
                period);
    }

    public static Display of(Analysis analysis) {
        return of(analysis.provenance(), List.of(analysis.result().series()), analysis.periodName())
                .roundedFor(width(analysis.result().averageEffect().difference()));
    }

    public static Display of(Overview overview) {
        double[] widths = overview.units().stream()
                .mapToDouble(unit -> width(unit.difference()))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return of(overview.provenance(), overview.courses().stream().map(Course::series))
                .roundedFor(widths.length == 0 ? Double.NaN : widths[widths.length / 2]);
    }

    public static Display of(BacktestResult result) {
        return of(result.provenance(), result.scale(), result.level(), Phrases.periodName(result.timeline()));
    }

    private static double width(Estimate estimate) {
        return estimate.upper() - estimate.lower();
    }

    private Display roundedFor(double width) {
        return with(rounding.forWidth(per() * (suitsAnySize() ? Math.min(width, large) : width)));
    }

    private Display with(Rounding other) {
        return new Display(family, notation, other, large);
    }

    /** For a figure that may be far smaller or larger than the others, as a small unit's count is among large ones. */
    public Display fittedTo(Estimate figure) {
        return suitsAnySize() && width(figure) > 0 ? roundedFor(width(figure)) : this;
    }

    /** For values as they were observed, which a reader can look up. */
    public Display observed() {
        return with(rounding.keepingWholeDigits());
    }

    /** Whether numbers can be of any size, and so have their thousands grouped. */
    public boolean suitsAnySize() {
        return notation.digits() == Notation.Digits.SIGNIFICANT;
    }

    public OutcomeFamily family() {
        return family;
    }

    public Notation notation() {
        return notation;
    }

    public EffectWords effects() {
        return EffectWords.of(family.scale());
    }

    /** What every figure is multiplied by: 100 for percents. */
    public double per() {
        return notation.per();
    }

    /** The bare number. */
    public String number(double value) {
        return rounding.write(value, per());
    }

    /** The decimal places of a number of events that has this interval: none, or fewer if both are large. */
    public int placesOfEvents(Estimate events) {
        return suitsAnySize()
                ? Math.min(
                        0,
                        rounding.forWidth(Math.min(width(events), 2 * Math.abs(events.value())))
                                .places()
                                .orElse(0))
                : 0;
    }

    /** One of the figures of a number of events, for a table. */
    public String events(Estimate events, double figure) {
        return suitsAnySize() ? Text.grouped(figure, placesOfEvents(events)) : Text.fixed(figure, 0);
    }

    /** With its unit, as in "4.5%", "4.5 per 1,000" or "31 a month". */
    public String level(double value) {
        return forLevel(value).in(notation.level(), value);
    }

    /** A level without its unit. */
    public String bareLevel(double value) {
        return forLevel(value).number(value);
    }

    /** A level that follows another, and so can do with less of any unit that it shares with differences. */
    public String levelAgain(double value) {
        return notation.level().equals(notation.difference()) ? forLevel(value).brief(value) : level(value);
    }

    /** Where 0 is the least that can be, a level far below the others is not rounded to it. */
    private Display forLevel(double value) {
        return suitsAnySize() && family.scale().lower() == 0 ? with(rounding.showing(per() * value)) : this;
    }

    /** Whether a level is written as 0. */
    public boolean isNil(double value) {
        return level(value).equals(level(0));
    }

    /** A difference with its unit, as in "4.5 percentage points". */
    public String difference(double value) {
        return in(notation.difference(), value);
    }

    /** A difference with its short unit, as in "4.5 points". */
    public String brief(double value) {
        return in(notation.brief(), value);
    }

    private String in(Unit unit, double value) {
        return Double.isFinite(value) ? unit.of(number(value)) : "n/a";
    }

    /** A level under a heading or a note that names any unit which is too long to repeat. */
    public String cell(double value) {
        return suitsAnySize() ? bareLevel(value) : level(value);
    }

    /** A sentence that names the unit of such cells; empty if they name it themselves, or have none. */
    public String cellNote() {
        return suitsAnySize() && !unit().isEmpty() ? "In " + unit() + "." : "";
    }

    /** Whether two means differ by so much that one cannot stand in for the other. */
    public boolean areApart(double mean, double other) {
        return suitsAnySize()
                ? !level(mean).equals(level(other))
                : Math.abs(mean - other) > Math.max(0.05 * family.toNearerBound(mean), 0.5 / per());
    }

    /** The unit of a level; empty if it has none. */
    public String unit() {
        return notation.level().name();
    }

    /** The sign that follows each number on an axis of levels, such as "%"; empty if the unit is words. */
    public String sign() {
        return notation.level().suffix().startsWith(" ") ? "" : notation.level().suffix();
    }

    /** What follows a quantity's name above its axis. */
    public String suffix() {
        return sign().isEmpty() ? described() : " (" + sign() + ")";
    }

    /** The unit of a level and any range, in brackets; empty if there is neither. */
    public String described() {
        String words = Phrases.paragraph(unit(), notation.range());
        return words.isEmpty() ? "" : " (" + words + ")";
    }

    /** The unit of a difference; empty if it has none. */
    public String differenceUnit() {
        return notation.difference().name();
    }

    /** The unit of a difference, where there is little room; empty if it has none. */
    public String shortUnit() {
        return notation.brief().name();
    }

    /** The unit of the mean's coefficients; empty if it has none. */
    public String linkUnit() {
        return notation.linkUnit(family);
    }

    /** As in ", in percentage points"; empty if differences have no unit. */
    public String inUnits() {
        return notation.difference().after(", in ");
    }
}
