package org.mzoib.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.io.settings.ReadingSettings;
import org.mzoib.io.table.Bytes;
import org.mzoib.io.table.Column;
import org.mzoib.io.table.RowNumbers;
import org.mzoib.io.table.Selection;
import org.mzoib.io.table.Table;
import org.mzoib.io.time.TimeHints;
import org.mzoib.io.values.Dataset;
import org.mzoib.io.values.SeriesReader;
import org.mzoib.io.values.Tally;
import org.mzoib.io.values.UnitReader;
import org.mzoib.io.values.UnitTraits;
import org.mzoib.its.analysis.Data;
import org.mzoib.its.analysis.Ledger;
import org.mzoib.its.analysis.Provenance;
import org.mzoib.its.analysis.Rows;
import org.mzoib.its.internal.Choices;
import org.mzoib.its.internal.Names;

/** A file with its rows selected and its columns' meanings settled. */
final class OpenedFile {
    private final Choices choices;
    private final Selected file;
    private final Dataset dataset;

    OpenedFile(Bytes source, Choices choices, List<String> covariates) {
        this(source, choices, covariates, Set.of());
    }

    /** Takes the numbers of rows to read the file without, as a guess does with faulty ones. */
    OpenedFile(Bytes source, Choices choices, List<String> covariates, Set<Integer> passedOver) {
        this.choices = choices;
        if (choices.find(ReadingSettings.NUMERATOR).isPresent()
                && choices.find(ReadingSettings.SCALE).equals(Optional.of(Scale.PERCENT))) {
            throw new InvalidInputException(Notice.of("conflicting_settings", "Counts have no scale:")
                    .remedy("{scale percent} applies to {outcome}. Leave it out."));
        }
        if (choices.find(ReadingSettings.POOL).isPresent()
                && choices.find(ReadingSettings.GROUP).isPresent()) {
            throw new InvalidInputException(
                    Notice.of("conflicting_settings", "")
                            .remedy(
                                    "{pool} cannot be combined with {group}. To pool against controls, give {interventionColumn} and leave the controls' dates empty."));
        }
        if (choices.find(ReadingSettings.WEIGHT).isPresent()
                && choices.find(ReadingSettings.POOL).isEmpty()) {
            throw new InvalidInputException(Notice.of("conflicting_settings", "")
                    .remedy("{weight} says what the units of a pool count for. Give {pool COL} too, or leave it out."));
        }
        file = new Selected(source, choices, covariates, passedOver);
        dataset = new Dataset(file.table, file.wanted, file.measures, covariates, hints());
        file.keep(dataset.ofCadence(file.rows, file.notices::add), Ledger.Reason.SELECTION);
        // A total still holds a unit that is left out, and no longer adds up without it.
        file.withRefused.ifPresent(all -> file.keep(
                dataset.subtotals(file.table.members(), all).from(file.rows, file.notices::add), Ledger.Reason.TOTAL));
    }

    Data data() {
        Table table = file.table;
        Optional<String> weight = choices.find(ReadingSettings.WEIGHT);
        UnitReader reader = new UnitReader(
                dataset,
                file.span(),
                choices.find(ReadingSettings.GROUP)
                        .map(name -> new UnitReader.Groups(table.column(name), choices.get(ReadingSettings.TREATED))),
                choices.find(ReadingSettings.POOL).map(table::column),
                choices.find(ReadingSettings.INTERVENTION_COLUMN).map(table::column),
                new UnitTraits(
                        dataset,
                        weight.filter(name -> !file.measures.isDenominator(name))
                                .map(table::column),
                        weight.filter(file.measures::isDenominator).isPresent(),
                        choices.find(ReadingSettings.SUBGROUP).map(table::column)));
        List<Column> by =
                choices.get(ReadingSettings.BY).stream().map(table::column).toList();
        boolean withinUnits = file.wanted.summed()
                || choices.find(ReadingSettings.POOL).isPresent()
                || choices.find(ReadingSettings.GROUP).isPresent();
        if (!withinUnits && !by.isEmpty()) {
            file.keep(dataset.withoutHiddenTotals(file.rows, file.totals), Ledger.Reason.TOTAL);
        }
        long inUnits = table.count().of(file.rows);
        List<Data.Unit> units = (by.isEmpty()
                        ? List.of(new Selection.Unit("", List.of(), file.rows))
                        : Selection.by(by, file.rows))
                .stream()
                        .map(unit -> {
                            int[] own = withinUnits ? withoutHiddenTotals(unit.rows()) : unit.rows();
                            return new Data.Unit(unit.name(), unit.key(), () -> {
                                Tally tally = new Tally(table.count(), file.leftOut, inUnits, unit.rows());
                                return reader.read(tally.keep(unit.rows(), own, Ledger.Reason.TOTAL), tally);
                            });
                        })
                        .toList();
        return new Data(file.measures.describe(file.table), units, notices(List.of()), provenance());
    }

    /** Takes the name of their column. */
    SubgroupRows subgroups(String name) {
        return new SubgroupRows(file, choices, name);
    }

    /** The treated series stays, even if it is the total of its controls. */
    private int[] withoutHiddenTotals(int[] rows) {
        IntPredicate treated = row -> choices.find(ReadingSettings.GROUP)
                .filter(name -> Names.key(file.table.column(name).cell(row))
                        .equals(Names.key(choices.get(ReadingSettings.TREATED))))
                .isPresent();
        RowNumbers tried = new RowNumbers();
        int[] kept = dataset.withoutHiddenTotals(rows, tried);
        return kept.length == rows.length
                        || Arrays.stream(kept).filter(treated).count()
                                < Arrays.stream(rows).filter(treated).count()
                ? rows
                : dataset.withoutHiddenTotals(rows, file.totals);
    }

    Rows rows() {
        boolean timed = !file.wanted.time().isEmpty();
        if (file.wanted.summed()
                || file.measures.cumulative()
                || (!timed && !file.span().isWhole())) {
            throw new InvalidInputException(Notice.of("conflicting_settings", "A general regression")
                    .remedy("takes no {sum} or {cumulative}, and needs {time} for a range of periods."));
        }
        List<Notice> more = new ArrayList<>();
        SeriesReader.ReadRows read = dataset.reader()
                .regression(
                        timed
                                ? file.span().of(dataset, file.rows, more::add)
                                : dataset.withoutHiddenTotals(file.rows, file.totals),
                        file.span()::excludes);
        more.addAll(read.warnings());
        return new Rows(
                file.measures.describe(file.table),
                read.observations(),
                read.covariates(),
                read.missing(),
                notices(more),
                provenance());
    }

    private List<Notice> notices(List<Notice> more) {
        return Stream.of(
                        dataset.warnings().stream(),
                        file.notices.stream(),
                        file.totals.notice("totals_left_out", "Left out as totals of the other rows: row %s.").stream(),
                        more.stream())
                .flatMap(each -> each)
                .toList();
    }

    private Dataset.Hints hints() {
        Map<String, String> references = new LinkedHashMap<>();
        choices.get(ReadingSettings.REFERENCE).forEach(pair -> references.put(pair.column(), pair.value()));
        TimeHints time = new TimeHints(
                file.given(ReadingSettings.CADENCE),
                file.given(ReadingSettings.DATE_ORDER),
                file.given(ReadingSettings.WEEKS),
                file.given(ReadingSettings.FISCAL_YEAR_STARTS),
                file.given(ReadingSettings.FISCAL_YEAR_NAME),
                file.given(ReadingSettings.PERIODS_PER_YEAR),
                file.given(ReadingSettings.TIME_ZONE),
                file.given(ReadingSettings.DATES_MARK),
                file.measures.cumulative());
        return new Dataset.Hints(
                file.given(ReadingSettings.DECIMAL), time, choices.get(ReadingSettings.CATEGORICAL), references);
    }

    private Provenance provenance() {
        return Provenance.of(file.table.source().name(), file.table.source()::sha256)
                .with(choices.all(), choices.given());
    }
}
