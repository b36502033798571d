package org.mzoib.cli.page;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.cli.options.Named;
import org.mzoib.its.analysis.Data;
import org.mzoib.its.analysis.UnitSeries;
import org.mzoib.its.internal.Names;

/** The dates at which one file has been analysed. A p-value holds only for a date that was fixed beforehand. */
final class Attempts {
    /** Labels of periods sort as text, and numbers by their length first. */
    private static final Comparator<String> IN_TIME =
            Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());

    /** For each outcome and selection of rows, the dates of each design that gave a result. */
    private final Map<String, Set<List<String>>> tried = new HashMap<>();

    /** The periods that a form names, so that two spellings of one count once. */
    static List<String> dates(Named form, Data data) {
        try {
            UnitSeries series = data.units().get(0).series().get();
            IntStream given = form.values().get("intervention").stream()
                    .mapToInt(text -> series.dates().first("intervention", text, notice -> {}));
            return IntStream.concat(given, series.intervention().stream())
                    .sorted()
                    .mapToObj(series.treated().timeline()::label)
                    .toList();
        } catch (InvalidInputException leftToTheAnalysis) {
            return List.copyOf(form.values().get("intervention"));
        }
    }

    synchronized void record(String question, List<String> dates) {
        tried.put(question, with(question, dates));
    }

    private static String name(List<String> dates) {
        return String.join(" with ", dates);
    }

    /** The names of the attempts besides the one at these dates. */
    synchronized List<String> others(String question, List<String> dates) {
        return with(question, dates).stream()
                .filter(each -> dates.isEmpty() || !each.containsAll(dates))
                .map(Attempts::name)
                .toList();
    }

    /** Forgets an attempt that the user says was a slip. */
    synchronized void withdraw(String question, String name) {
        Optional.ofNullable(tried.get(question))
                .ifPresent(all -> all.removeIf(dates -> name(dates).equals(name)));
    }

    private Set<List<String>> with(String question, List<String> dates) {
        Set<List<String>> all = new LinkedHashSet<>(tried.getOrDefault(question, Set.of()));
        // Adding an intervention to a design, or taking one out again, tries no other date for those that stay.
        if (!dates.isEmpty() && all.stream().noneMatch(earlier -> earlier.containsAll(dates))) {
            all.stream().filter(dates::containsAll).findFirst().ifPresent(all::remove);
            all.add(dates);
        }
        return all;
    }

    /** What a result at these dates must say of the others. A search has none of its own. */
    synchronized Optional<Notice> notice(String question, List<String> dates, boolean searched) {
        Set<List<String>> all = with(question, dates);
        if (all.size() < 2) {
            return Optional.empty();
        }
        String count = all.size() + " dates have been tried on these data: "
                + Names.list(all.stream().map(Attempts::name).toList(), 10) + ".";
        List<String> periods =
                all.stream().flatMap(List::stream).sorted(IN_TIME).toList();
        return Optional.of(
                searched
                        ? Notice.of(
                                "dates_tried",
                                count + " This search allows for them only if its window holds them all.")
                        : Notice.of(
                                        "dates_tried",
                                        count
                                                + " The p-values and intervals hold only for a date that was fixed beforehand.")
                                .remedy(
                                        "If this one was not, allow for the others with {changeWindow %s}.",
                                        periods.get(0) + ".." + periods.get(periods.size() - 1)));
    }
}
