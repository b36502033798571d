package org.mzoib.io.values;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.io.table.Column;
import org.mzoib.io.table.Selection;
import org.mzoib.io.time.Schedule;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.analysis.Ledger;
import org.mzoib.its.analysis.Missing;
import org.mzoib.its.analysis.UnitSeries;
import org.mzoib.its.internal.Names;

/** Turns a unit's rows into its treated series, its controls or sites, and its own date. */
public final class UnitReader {
    private final Dataset data;
    private final Span span;
    private final Optional<Groups> groups;
    private final Optional<Column> pool;
    private final Optional<OwnDates> ownDates;
    private final UnitTraits traits;

    /**
     * Takes, where there are any, what tells the treated series from its controls, the column of the units to pool, and
     * that of their dates.
     */
    public UnitReader(
            Dataset data,
            Span span,
            Optional<Groups> groups,
            Optional<Column> pool,
            Optional<Column> ownDates,
            UnitTraits traits) {
        this.traits = traits;
        this.data = data;
        this.span = span;
        this.groups = groups;
        this.pool = pool;
        this.ownDates = ownDates.map(OwnDates::new);
    }

    /** A column of series' names, and the name of the treated one. */
    public record Groups(Column column, String treated) {}

    public UnitSeries read(int[] all, Tally tally) {
        List<Notice> notices = new ArrayList<>();
        int[] rows = tally.keep(all, span.of(data, all, notices::add), Ledger.Reason.EXCLUDED_PERIOD);
        Schedule calendar = data.calendar(rows);
        List<Selection.Unit> parts = groups.map(given -> split(given, rows))
                .or(() -> pool.map(column -> named(column, rows)))
                .orElse(List.of(new Selection.Unit("", List.of(), rows)));
        IntPredicate excluded = span.excludes(calendar);
        List<Missing> missing = new ArrayList<>();
        Map<String, Series> series = new LinkedHashMap<>();
        for (Selection.Unit part : parts) {
            String whose = parts.size() > 1 ? part.name() + ": " : "";
            Subtotals totals = data.subtotals(data.table().members(), part.rows());
            totals.warning().ifPresent(notice -> notices.add(notice.prefixed(whose)));
            int[] own = tally.keep(
                    part.rows(),
                    totals.from(part.rows(), notice -> notices.add(notice.prefixed(whose))),
                    Ledger.Reason.TOTAL);
            SeriesReader.ReadSeries read = data.reader().series(own, calendar, excluded);
            tally.use(
                    part.name(),
                    tally.keep(own, Arrays.stream(own).filter(read.isUsed()).toArray(), Ledger.Reason.MISSING_VALUE));
            read.warnings().forEach(notice -> notices.add(notice.prefixed(whose)));
            read.missing().forEach(each -> missing.add(new Missing(whose + each.at(), each.mark())));
            series.put(part.name(), read.series());
        }
        pool.or(() -> groups.map(Groups::column))
                .flatMap(column -> data.subtotals(List.of(column), rows).warning())
                .ifPresent(notices::add);
        Selection.Unit treated = parts.get(0);
        if (pool.isPresent()) {
            List<Site> sites = parts.stream()
                    .map(part -> {
                        OptionalInt own = ownDates.map(dates -> dates.of(part.rows(), calendar, notices::add))
                                .orElse(OptionalInt.empty());
                        return traits.of(
                                new Site(part.name(), requireNonNull(series.get(part.name())), own),
                                part.rows(),
                                ownDates.isPresent() && own.isEmpty());
                    })
                    .toList();
            if (ownDates.isPresent()
                    && sites.stream().allMatch(site -> site.intervention().isEmpty())) {
                throw ownDates.get().none(rows[0]);
            }
            return new UnitSeries(
                    sites.get(0).series(),
                    "",
                    Map.of(),
                    sites,
                    calendar,
                    OptionalInt.empty(),
                    missing,
                    fewOfEach(notices),
                    Optional.of(tally.ledger()));
        }
        OptionalInt date = ownDates.stream()
                .mapToInt(dates -> dates.of(treated.rows(), calendar, notices::add)
                        .orElseThrow(() -> dates.none(treated.rows()[0])))
                .findFirst();
        ownDates.ifPresent(dates -> leaveOutTreated(dates, parts, calendar, series, notices));
        parts.stream()
                .map(Selection.Unit::name)
                .filter(name -> !series.containsKey(name))
                .forEach(tally::leaveOut);
        return new UnitSeries(
                requireNonNull(series.remove(treated.name())),
                treated.name(),
                series,
                List.of(),
                calendar,
                date,
                missing,
                notices,
                Optional.of(tally.ledger()));
    }

    /**
     * A column that gives every series the same date only says when the change came. Otherwise a control with a date is
     * none.
     */
    private void leaveOutTreated(
            OwnDates dates,
            List<Selection.Unit> parts,
            Schedule calendar,
            Map<String, Series> series,
            List<Notice> notices) {
        Map<String, OptionalInt> byName = new LinkedHashMap<>();
        parts.forEach(part -> byName.put(part.name(), dates.of(part.rows(), calendar, notice -> {})));
        String treated = parts.get(0).name();
        int own = requireNonNull(byName.get(treated)).orElseThrow();
        int last = requireNonNull(series.get(treated)).length();
        List<String> marked = byName.keySet().stream()
                .skip(1)
                .filter(name -> requireNonNull(byName.get(name)).orElse(Integer.MAX_VALUE) <= last)
                .toList();
        // A control without a row at the date has its first mark in its next one.
        boolean oneDate = parts.stream()
                .allMatch(part -> OptionalInt.of(own).equals(byName.get(part.name()))
                        || Arrays.stream(part.rows())
                                .map(calendar::periodOfRow)
                                .filter(period -> period >= own)
                                .min()
                                .equals(byName.get(part.name())));
        if (marked.isEmpty() || oneDate) {
            return;
        }
        if (marked.size() == parts.size() - 1) {
            throw new InvalidInputException(Notice.of(
                            "no_control",
                            data.table().file() + ": the column " + Names.quote(dates.name())
                                    + " marks every series as treated, so none can be a control throughout.")
                    .remedy(
                            "In place of {group} and {treated}, give {pool COL}: each unit then serves as a control until its own date.")
                    .inColumn(dates.name()));
        }
        marked.forEach(series::remove);
        notices.add(
                Notice.of(
                                "control_is_treated",
                                "Left out of the controls, since the column " + Names.quote(dates.name())
                                        + " marks them as treated too: " + Names.list(marked, 8) + ".")
                        .remedy(
                                "For the average effect in all the treated units, give {pool COL} in place of {group} and {treated}."));
    }

    /** Hundreds of units may each have the same thing to say. */
    private static List<Notice> fewOfEach(List<Notice> notices) {
        return notices.stream()
                .collect(Collectors.groupingBy(Notice::code, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(same -> same.size() <= 3
                        ? same.stream()
                        : Stream.of(same.get(0).remedy("So too in %s more units.", same.size() - 1)))
                .toList();
    }

    private static List<Selection.Unit> named(Column column, int[] rows) {
        Arrays.stream(rows)
                .filter(row -> column.cell(row).isEmpty())
                .findFirst()
                .ifPresent(row -> {
                    throw column.error(row, "empty_cell", "names no series. Fill it in, or remove the row.");
                });
        return Selection.by(List.of(column), rows);
    }

    /** The treated series' rows, and then each control's. */
    private List<Selection.Unit> split(Groups given, int[] rows) {
        Column column = given.column;
        List<Selection.Unit> parts = named(column, rows);
        String treated = Selection.match(
                parts.stream().map(Selection.Unit::name).toList(),
                given.treated,
                Notice.of(
                                "unknown_value",
                                data.table().file() + ": the treated series " + Names.quote(given.treated)
                                        + " is not in the column " + Names.quote(column.name()) + ".")
                        .inColumn(column.name())
                        .about("treated"));
        if (parts.size() < 2) {
            throw column.error(
                    rows[0],
                    Notice.of("no_control", "is the only group, so there is no control series.")
                            .remedy("Leave out {group} and {treated}."));
        }
        return parts.stream()
                .sorted(Comparator.comparing(part -> !part.name().equals(treated)))
                .toList();
    }
}
