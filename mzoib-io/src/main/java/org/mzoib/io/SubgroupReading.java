package org.mzoib.io;

import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.io.settings.ReadingSettings;
import org.mzoib.io.table.Bytes;
import org.mzoib.io.values.Measures;
import org.mzoib.its.Series;
import org.mzoib.its.analysis.Data;
import org.mzoib.its.analysis.Provenance;
import org.mzoib.its.analysis.UnitSeries;
import org.mzoib.its.internal.Choices;
import org.mzoib.its.internal.Names;
import org.mzoib.its.internal.Setting;

/**
 * Reads a file that has subgroups. A pool whose units each lie in one is read once. Any other file is read both split
 * by subgroup, and with the subgroups' rows added up.
 */
record SubgroupReading(Bytes source, Choices choices) {
    Data data() {
        String column = choices.get(ReadingSettings.SUBGROUP);
        requireOwnColumn(column);
        if (has(ReadingSettings.POOL)) {
            OpenedFile file = open(choices);
            if (file.subgroups(column).hasUnitsWithinSubgroups()) {
                return file.data();
            }
            file.subgroups(column).requireSubgroupsWithinUnits();
        }
        Choices plain = choices.without(ReadingSettings.SUBGROUP);
        OpenedFile split = open(plain.plus(ReadingSettings.BY, List.of(column)));
        split.subgroups(column).requireNamed();
        Data parts = split.data();
        Data whole = areBareShares()
                ? averaged(plain, column)
                : open(plain.with(ReadingSettings.SUM, true)).data();
        ListMultimap<List<String>, Data.Unit> byUnit = Multimaps.index(
                parts.units(), part -> part.key().subList(0, part.key().size() - 1));
        return new Data(
                whole.outcome(),
                whole.units().stream()
                        .map(unit -> new Data.Unit(unit.name(), unit.key(), () -> {
                            Map<String, UnitSeries> groups = new TreeMap<>();
                            byUnit.get(unit.key())
                                    .forEach(part -> groups.put(
                                            Iterables.getLast(part.key()),
                                            part.series().get()));
                            return together(unit).withSubgroups(groups);
                        }))
                        .toList(),
                Stream.concat(whole.notices().stream(), parts.notices().stream())
                        .collect(Collectors.toMap(
                                Notice::message, notice -> notice, (one, other) -> one, LinkedHashMap::new))
                        .values()
                        .stream()
                        .toList(),
                Provenance.of(source.name(), source::sha256).with(choices.all(), choices.given()));
    }

    private static UnitSeries together(Data.Unit unit) {
        try {
            return unit.series().get();
        } catch (InvalidInputException refusal) {
            Notice notice = refusal.notice();
            throw !notice.code().equals("varies_within_period")
                    ? refusal
                    : new InvalidInputException(Notice.of(
                                    notice.code(),
                                    "The covariate "
                                            + Names.quote(notice.column().orElse(""))
                                            + " differs between the subgroups of a period, so they cannot be added up for the overall figures.")
                            .remedy(
                                    "Leave out this {covariate}, or give the subgroups' column to {by} in place of {subgroup}.")
                            .inColumn(notice.column().orElse("")));
        }
    }

    private boolean has(Setting<?> setting) {
        return choices.find(setting).isPresent();
    }

    private OpenedFile open(Choices settings) {
        return new OpenedFile(source, settings, choices.get(ReadingSettings.COVARIATE));
    }

    private void requireOwnColumn(String column) {
        if (has(ReadingSettings.GROUP)) {
            throw new InvalidInputException(
                    Notice.of("conflicting_settings", "")
                            .remedy(
                                    "{subgroup} cannot be combined with {group}. To set each subgroup against its controls, give its column to {by}."));
        }
        if (Stream.of(
                        choices.get(ReadingSettings.BY).stream(),
                        choices.get(ReadingSettings.TIME).stream(),
                        choices.find(ReadingSettings.POOL).stream())
                .flatMap(names -> names)
                .anyMatch(name -> Names.key(name).equals(Names.key(column)))) {
            throw new InvalidInputException(
                    Notice.of("conflicting_settings", "The column " + Names.quote(column) + " is named twice.")
                            .remedy("{subgroup} needs a column that is not that of {time}, {by} or {pool}."));
        }
    }

    /** Shares without their cases cannot be added up. */
    private boolean areBareShares() {
        return new Measures(choices).mayBeSingleCases() && !choices.get(ReadingSettings.SUM);
    }

    /** The subgroups' plain average, in the periods in which each has a value. */
    private Data averaged(Choices plain, String column) {
        if (has(ReadingSettings.POOL)) {
            throw new InvalidInputException(Notice.of(
                            "missing_setting", "A unit's subgroups cannot be added up from their shares alone.")
                    .remedy("Name their cases with {denominator}, or pool each subgroup on its own with {by}."));
        }
        Data pooled = open(plain.with(ReadingSettings.POOL, column)).data();
        return new Data(
                pooled.outcome(),
                pooled.units().stream()
                        .map(unit -> new Data.Unit(
                                unit.name(),
                                unit.key(),
                                () -> average(unit.series().get())))
                        .toList(),
                pooled.notices(),
                pooled.provenance());
    }

    private static UnitSeries average(UnitSeries read) {
        Series first = read.treated();
        Series mean = first.withValues(
                first.scale(),
                IntStream.rangeClosed(1, first.length())
                        .mapToDouble(period -> read.sites().stream()
                                        .mapToDouble(site -> site.series().value(period))
                                        .sum()
                                / read.sites().size())
                        .toArray());
        Notice notice = Notice.of(
                        "subgroups_averaged",
                        "The shares have no cases, so the overall figures are the plain average of the subgroups, whatever their sizes, in the periods in which each has a value.")
                .remedy("To add them up, give {denominator}.");
        return new UnitSeries(
                mean,
                "",
                Map.of(),
                List.of(),
                read.dates(),
                read.sites().stream()
                        .flatMapToInt(site -> site.intervention().stream())
                        .min(),
                read.missing(),
                Stream.concat(read.notices().stream(), Stream.of(notice)).toList(),
                read.rows());
    }
}
