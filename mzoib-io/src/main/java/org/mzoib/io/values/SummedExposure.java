package org.mzoib.io.values;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.io.ExposureKind;
import org.mzoib.io.spelling.Headings;
import org.mzoib.io.table.Column;
import org.mzoib.its.internal.Names;

/**
 * The exposure of summed periods. Person-time adds up, but a population that stands on each of a period's rows must
 * count once. The numbers alone cannot tell that from equal wards, so only the column's name or the analyst settles it.
 */
final class SummedExposure {
    /** What holds in this share of the groups of rows is taken as their rule. */
    private static final double RULE = 0.8;

    /** Smaller exposures, such as the days of a stay, are often equal by chance. */
    private static final double LARGE = 100;

    private final SummedRows rows;
    private final Column column;

    private final List<Equal> equal;

    /** Whether some period holds several dates. */
    private final boolean spansDates;

    private record Exposure(long date, double amount) {}

    /**
     * The rows that have one date and one exposure.
     *
     * @param times the number of the file's rows behind those positions
     */
    private record Equal(List<Integer> positions, int period, long date, double amount, int times) {}

    private record Unit(int period, List<String> names) {}

    SummedExposure(SummedRows rows, Column column) {
        this.rows = rows;
        this.column = column;
        equal = grouped(rows.counted().boxed().toList(), this::exposure).stream()
                .map(same -> new Equal(
                        same,
                        rows.periods[same.get(0)],
                        rows.date(same.get(0)),
                        rows.denominators[same.get(0)],
                        same.stream().mapToInt(rows::repeats).sum()))
                .toList();
        spansDates = grouped(equal, Equal::date).size()
                > grouped(equal, Equal::period).size();
    }

    private Exposure exposure(int at) {
        return new Exposure(rows.date(at), rows.denominators[at]);
    }

    private static <T> Collection<List<T>> grouped(List<T> items, Function<T, ?> key) {
        Map<Object, List<T>> groups =
                items.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
        return groups.values();
    }

    Denominators denominators(Optional<ExposureKind> stated, Consumer<Notice> notices) {
        Optional<Integer> repeated = repeatedOnADate();
        ExposureKind kind = stated.orElseGet(() -> inferred(repeated, notices));
        boolean averaged = kind == ExposureKind.POPULATION && spansDates;
        boolean shared = kind == ExposureKind.SHARED || (kind == ExposureKind.POPULATION && repeated.isPresent());
        if (!shared && !averaged) {
            return new Denominators(rows.added(), true);
        }
        if (averaged) {
            rows.unevenDates().ifPresent(notices);
        }
        // A column tells whose the exposure is if rows that repeat one agree in it. Units that are equal by chance stay
        // apart.
        List<Column> owners = rows.table.members().stream()
                .filter(member -> isRule(
                        equal,
                        same -> grouped(same.positions, at -> member.cell(rows.rows[at]))
                                        .size()
                                == 1))
                .toList();
        double[] exposures = new double[rows.added().length];
        for (List<Integer> unit : grouped(
                rows.counted().boxed().toList(),
                at -> new Unit(
                        rows.periods[at],
                        owners.stream().map(owner -> owner.cell(rows.rows[at])).toList()))) {
            double sum = shared
                    ? grouped(unit, this::exposure).stream()
                            .mapToDouble(same -> rows.denominators[same.get(0)])
                            .sum()
                    : unit.stream()
                            .mapToDouble(at -> rows.repeats(at) * rows.denominators[at])
                            .sum();
            exposures[rows.periods[unit.get(0)] - 1] +=
                    sum / (averaged ? grouped(unit, rows::date).size() : 1);
        }
        return new Denominators(exposures, false);
    }

    private ExposureKind inferred(Optional<Integer> repeated, Consumer<Notice> notices) {
        String name = Names.quote(column.name());
        String period = rows.calendar.timeline().cadence().label();
        if (Headings.ofPopulation(column.name())) {
            if (repeated.isPresent() || spansDates) {
                notices.accept(Notice.of(
                                "exposure_not_added",
                                "The exposure " + name + " was taken as a population: "
                                        + (repeated.isPresent() ? "rows that repeat it count it once" : "")
                                        + (repeated.isPresent() && spansDates ? ", and " : "")
                                        + (spansDates ? "it was averaged over the dates of each " + period : "")
                                        + ".")
                        .remedy("To add up that of every row, give {exposureIs own}.")
                        .inColumn(column.name()));
            }
            return ExposureKind.POPULATION;
        }
        repeated.or(this::repeatedInAPeriod).ifPresent(at -> {
            throw unclear(at);
        });
        if (spansDates && !Headings.ofPersonTime(column.name())) {
            notices.accept(Notice.of(
                            "exposure_added",
                            "The exposure " + name + " was added up over the dates of each " + period
                                    + ". If it is a population, the rates are still for the file's own shorter periods.")
                    .remedy("For rates in a whole %s, give {exposureIs population}.", period)
                    .inColumn(column.name()));
        }
        return ExposureKind.OWN;
    }

    private InvalidInputException unclear(int at) {
        return column.error(
                rows.rows[at],
                Notice.of(
                                "repeated_exposure",
                                "stands on several rows of its period, as the other exposures do, so it may be one that they share.")
                        .remedy(
                                "Give {exposureIs own} to add them all, {exposureIs shared} to count it once for each date, or {exposureIs population} to count it once for each period."));
    }

    /** A row of a date whose rows repeat their exposures, if those of most dates with several rows do. */
    private Optional<Integer> repeatedOnADate() {
        return firstByRule(
                grouped(equal, Equal::date).stream()
                        .filter(date -> date.size() > 1 || date.get(0).times > 1)
                        .toList(),
                date -> date.size() == 1
                        || date.stream()
                                        .filter(same -> same.times > 1 && same.amount >= LARGE)
                                        .count()
                                > date.size() / 2);
    }

    /** A row of a period whose dates all repeat their exposures, if those of most periods with several dates do. */
    private Optional<Integer> repeatedInAPeriod() {
        return firstByRule(
                grouped(equal, Equal::period).stream()
                        .filter(period -> grouped(period, Equal::date).size() > 1)
                        .toList(),
                period -> {
                    Collection<List<Equal>> amounts = grouped(period, Equal::amount);
                    return amounts.size() == 1
                            || amounts.stream().allMatch(dates -> dates.size() > 1 && dates.get(0).amount >= LARGE);
                });
    }

    private static Optional<Integer> firstByRule(List<List<Equal>> groups, Predicate<List<Equal>> repeats) {
        return groups.stream()
                .filter(repeats)
                .findFirst()
                .filter(first -> isRule(groups, repeats))
                .map(first -> first.get(0).positions.get(0));
    }

    private static <T> boolean isRule(Collection<T> groups, Predicate<T> holds) {
        return groups.stream().filter(holds).count() >= RULE * groups.size();
    }
}
