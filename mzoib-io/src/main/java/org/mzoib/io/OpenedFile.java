package org.mzoib.io;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.io.table.Bytes;
import org.mzoib.io.table.Column;
import org.mzoib.io.table.Selection;
import org.mzoib.io.table.Table;
import org.mzoib.io.table.WantedColumns;
import org.mzoib.io.time.TimeHints;
import org.mzoib.io.values.Dataset;
import org.mzoib.io.values.UnitReader;
import org.mzoib.its.analysis.Data;
import org.mzoib.its.analysis.Provenance;
import org.mzoib.its.analysis.Rows;
import org.mzoib.its.internal.Choices;

/** A file read as far as a {@link Reading} takes it: the wanted columns, their meanings, and the selected rows. */
final class OpenedFile {
    private final Choices choices;
    private final Table table;
    private final Dataset dataset;
    private final int[] selected;

    OpenedFile(Bytes source, Choices choices, List<String> covariates) {
        this.choices = choices;
        if (measures().size() == 2 && choices.find(Reading.SCALE).equals(Optional.of(Scale.PERCENT))) {
            throw new InvalidInputException(Notice.of("conflicting_settings", "Counts have no scale:")
                    .remedy("{scale percent} applies to {outcome}. Leave it out."));
        }
        Map<String, List<String>> conditions = new LinkedHashMap<>();
        choices.get(Reading.WHERE)
                .forEach(pair -> conditions
                        .computeIfAbsent(pair.column(), column -> new ArrayList<>())
                        .add(pair.value()));
        List<String> others = Stream.of(
                        covariates.stream(),
                        choices.get(Reading.BY).stream(),
                        choices.find(Reading.GROUP).stream(),
                        choices.find(Reading.POOL).stream(),
                        choices.find(Reading.INTERVENTION_COLUMN).stream(),
                        conditions.keySet().stream())
                .flatMap(names -> names)
                .toList();
        WantedColumns wanted = new WantedColumns(
                choices.get(Reading.TIME), measures(), others, given(Reading.SHEET), given(Reading.ENCODING));
        table = Table.read(source, wanted);
        dataset = new Dataset(table, wanted, covariates, hints());
        selected = Selection.where(table, conditions);
    }

    Data data() {
        if (choices.find(Reading.POOL).isPresent()
                && choices.find(Reading.GROUP).isPresent()) {
            throw new InvalidInputException(
                    Notice.of("conflicting_settings", "")
                            .remedy(
                                    "{pool} cannot be combined with {group}. To pool against controls, give {interventionColumn} and leave the controls' dates empty."));
        }
        UnitReader reader = new UnitReader(
                dataset,
                choices.find(Reading.GROUP)
                        .map(name -> new UnitReader.Groups(table.column(name), choices.get(Reading.TREATED))),
                choices.find(Reading.POOL).map(table::column),
                choices.find(Reading.INTERVENTION_COLUMN).map(table::column));
        List<Column> by = choices.get(Reading.BY).stream().map(table::column).toList();
        List<Selection.Unit> units =
                by.isEmpty() ? List.of(new Selection.Unit("", selected)) : Selection.by(by, selected);
        return new Data(
                outcome(),
                units.stream()
                        .map(unit -> new Data.Unit(unit.name(), () -> reader.read(unit.rows())))
                        .toList(),
                dataset.warnings(),
                provenance());
    }

    Rows rows() {
        Dataset.ReadRows read = dataset.regression(selected);
        return new Rows(
                outcome(),
                read.observations(),
                read.covariates(),
                read.missing(),
                Stream.concat(dataset.warnings().stream(), read.warnings().stream())
                        .toList(),
                provenance());
    }

    private Dataset.Hints hints() {
        Map<String, String> references = new LinkedHashMap<>();
        choices.get(Reading.REFERENCE).forEach(pair -> references.put(pair.column(), pair.value()));
        return new Dataset.Hints(
                given(Reading.SCALE),
                given(Reading.DECIMAL),
                new TimeHints(given(Reading.CADENCE), given(Reading.DATE_ORDER), given(Reading.WEEKS)),
                choices.get(Reading.CATEGORICAL),
                references);
    }

    private List<String> measures() {
        return Stream.of(Reading.OUTCOME, Reading.NUMERATOR, Reading.DENOMINATOR)
                .flatMap(key -> choices.find(key).stream())
                .toList();
    }

    private String outcome() {
        return String.join(" as a share of ", measures());
    }

    private Provenance provenance() {
        return Provenance.of(table.file(), table.source()::sha256).with(choices.all(), choices.given());
    }

    private <T> @Nullable T given(Choices.Key<T> key) {
        return choices.find(key).orElse(null);
    }
}
