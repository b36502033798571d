package org.mzoib.its.analysis;

import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.backtest.Untouched;
import org.mzoib.its.internal.Choices;
import org.mzoib.its.internal.DesignSettings;

/** Cuts a unit's series off before the first real intervention. */
final class BeforeIntervention {
    private BeforeIntervention() {}

    static Untouched of(String name, UnitSeries read, Choices choices) {
        int common = Stream.of(
                        choices.get(DesignSettings.INTERVENTION).stream()
                                .map(when ->
                                        read.dates().first(DesignSettings.INTERVENTION.name(), when, notice -> {})),
                        choices.find(DesignSettings.CHANGE_WINDOW).stream()
                                .map(window -> read.dates()
                                        .first(DesignSettings.CHANGE_WINDOW.name(), window.from(), notice -> {})),
                        read.intervention().stream().boxed())
                .flatMap(periods -> periods)
                .min(Comparator.naturalOrder())
                .orElse(Integer.MAX_VALUE);
        Map<String, Series> treated = new TreeMap<>();
        Map<String, Series> controls = new TreeMap<>();
        boolean dated =
                read.sites().stream().anyMatch(site -> site.intervention().isPresent());
        if (read.sites().isEmpty()) {
            add(treated, read.treatedName(), read.treated(), common);
            read.controls().forEach((control, series) -> add(controls, control, series, common));
        }
        for (Site site : read.sites()) {
            add(
                    dated && site.intervention().isEmpty() ? controls : treated,
                    site.name(),
                    site.series(),
                    site.intervention().orElse(common));
        }
        return new Untouched(
                name,
                treated,
                controls,
                read.sites().isEmpty() ? Untouched.Kind.SERIES : dated ? Untouched.Kind.STAGGERED : Untouched.Kind.POOL,
                read.sites().stream()
                        .filter(site -> site.weight().isPresent())
                        .collect(Collectors.toMap(
                                Site::name, site -> site.weight().orElseThrow())));
    }

    private static void add(Map<String, Series> untouched, String name, Series series, int date) {
        if (date > 1) {
            untouched.put(name, series.head(date - 1));
        }
    }

    /** The number of periods among which the date is searched; 1 if it is known. */
    static int searched(UnitSeries read, Choices choices) {
        String setting = DesignSettings.CHANGE_WINDOW.name();
        return choices.find(DesignSettings.CHANGE_WINDOW)
                .map(window -> read.dates().last(setting, window.to())
                        - read.dates().first(setting, window.from(), notice -> {})
                        + 1)
                .orElse(1);
    }
}
