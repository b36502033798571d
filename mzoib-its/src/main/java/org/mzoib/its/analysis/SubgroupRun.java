package org.mzoib.its.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.core.outcome.EffectWords;
import org.mzoib.its.Site;
import org.mzoib.its.design.Settings;
import org.mzoib.its.internal.Choices;
import org.mzoib.its.internal.Names;

/** Analyses each subgroup of a unit as the whole was, and compares every pair of them. */
final class SubgroupRun {
    /** The pairs grow with the square of this. */
    private static final int MOST = 30;

    /** What could not be estimated, and what the subgroups' own analyses warn of. */
    private final List<Notice> notices = new ArrayList<>();

    private final List<Notice> warnings = new ArrayList<>();
    private final List<Subgroups.Group> groups = new ArrayList<>();
    private final Choices choices;

    /** Takes each subgroup's series, and what analyses one by its name. */
    SubgroupRun(Map<String, UnitSeries> parts, Choices choices, BiFunction<String, UnitSeries, Analysis> analyse) {
        this.choices = choices;
        if (parts.size() < 2 || parts.size() > MOST) {
            throw new InvalidInputException(Notice.of(
                            "out_of_range",
                            "From 2 to " + MOST + " subgroups can be compared, and there "
                                    + (parts.size() == 1
                                            ? "is only "
                                                    + Names.quote(parts.keySet()
                                                            .iterator()
                                                            .next())
                                            : "are " + parts.size())
                                    + ".")
                    .remedy(
                            parts.size() < 2
                                    ? "Leave out {subgroup}."
                                    : "Merge some, or analyse each on its own with {by}.")
                    .about("subgroup"));
        }
        parts.forEach((name, series) -> {
            try {
                Analysis own = analyse.apply(name, series);
                groups.add(new Subgroups.Group(name, Optional.of(own.result()), Optional.empty()));
                Stream.concat(own.ownNotices.stream(), UnitSummary.unusual(own).stream())
                        .forEach(
                                notice -> warnings.add(notice.prefixed("In the subgroup " + Names.quote(name) + ": ")));
            } catch (NotEstimableException refusal) {
                fail(name, refusal.notice());
            } catch (InvalidInputException refusal) {
                // The settings suited the whole, so it is this subgroup's data that do not reach the date.
                fail(name, refusal.notice());
            }
        });
    }

    /** A unit's subgroups by name; none if it has none. */
    static Map<String, UnitSeries> parts(UnitSeries read) {
        if (read.sites().stream().allMatch(site -> site.subgroup().isEmpty())) {
            return read.subgroups();
        }
        boolean dated =
                read.sites().stream().anyMatch(site -> site.intervention().isPresent());
        Map<String, UnitSeries> parts = new TreeMap<>();
        for (Site site : read.sites()) {
            if (!(dated && Settings.isUnchanged(site))) {
                parts.computeIfAbsent(
                        site.subgroup()
                                .orElseThrow(() -> new InvalidInputException(Notice.of(
                                                "missing_setting",
                                                "The unit " + Names.quote(site.name())
                                                        + " is in no subgroup. Give it one.")
                                        .about("subgroup"))),
                        name -> ofPool(read, name));
            }
        }
        return parts;
    }

    /**
     * A subgroup's units. All the others serve as its controls for as long as they have not changed, as in the whole
     * pool.
     */
    private static UnitSeries ofPool(UnitSeries read, String name) {
        Predicate<Site> belongs = site -> site.subgroup().equals(Optional.of(name));
        boolean controlled =
                read.sites().stream().map(Site::intervention).distinct().count() > 1;
        int first = read.sites().stream()
                .filter(belongs)
                .mapToInt(site -> site.intervention().orElse(Integer.MAX_VALUE))
                .min()
                .orElseThrow();
        List<Site> sites = read.sites().stream()
                .filter(site ->
                        belongs.test(site) || (controlled && site.intervention().orElse(Integer.MAX_VALUE) > first))
                .map(site -> belongs.test(site) || site.intervention().isEmpty()
                        ? site
                        : new Site(
                                site.name(),
                                site.series().head(site.intervention().getAsInt() - 1),
                                OptionalInt.empty(),
                                site.weight(),
                                site.subgroup()))
                .toList();
        return new UnitSeries(
                read.treated(), "", Map.of(), sites, read.dates(), OptionalInt.empty(), List.of(), List.of());
    }

    private void fail(String name, Notice reason) {
        groups.add(new Subgroups.Group(name, Optional.empty(), Optional.of(reason)));
        notices.add(reason.prefixed("The subgroup " + Names.quote(name) + " has no estimate. "));
    }

    /** Compares the groups that have an analysis. */
    Subgroups compare(Analysis whole) {
        List<Subgroups.Group> known =
                groups.stream().filter(group -> group.result().isPresent()).toList();
        boolean relative = !known.isEmpty()
                && known.stream()
                        .allMatch(group -> EffectWords.hasMeanRatios(
                                group.result().orElseThrow().series().scale()));
        SubgroupContrast contrast = new SubgroupContrast(whole, choices, relative);
        List<Subgroups.Difference> pairs = new ArrayList<>();
        for (int i = 0; i < known.size(); i++) {
            for (Subgroups.Group second : known.subList(i + 1, known.size())) {
                Subgroups.Group first = known.get(i);
                try {
                    pairs.add(contrast.of(first, second));
                } catch (NotEstimableException refusal) {
                    notices.add(refusal.notice()
                            .prefixed("The subgroups " + Names.quote(first.name()) + " and "
                                    + Names.quote(second.name()) + " cannot be compared. "));
                }
            }
        }
        double[] adjusted =
                holm(pairs.stream().mapToDouble(Subgroups.Difference::pValue).toArray());
        return new Subgroups(
                List.copyOf(groups),
                IntStream.range(0, adjusted.length)
                        .mapToObj(i -> new Subgroups.Difference(
                                pairs.get(i).first(),
                                pairs.get(i).second(),
                                pairs.get(i).estimate(),
                                adjusted[i],
                                pairs.get(i).overAllPeriods()))
                        .toList(),
                relative,
                Arrays.stream(adjusted).min().orElse(Double.NaN));
    }

    /** Holm's (1979) adjusted p-values, which hold however the tests depend on each other. */
    static double[] holm(double[] pValues) {
        double[] adjusted = new double[pValues.length];
        int left = pValues.length;
        double least = 0;
        for (int i : IntStream.range(0, left)
                .boxed()
                .sorted(Comparator.comparingDouble(at -> pValues[at]))
                .toList()) {
            least = Math.max(least, Math.min(1, left-- * pValues[i]));
            adjusted[i] = least;
        }
        return adjusted;
    }

    /** What could not be estimated, and each subgroup's warnings of a kind that the whole does not have. */
    List<Notice> notices(List<Notice> ofWhole) {
        Set<String> said = ofWhole.stream().map(Notice::code).collect(Collectors.toSet());
        return Stream.concat(notices.stream(), warnings.stream().filter(notice -> !said.contains(notice.code())))
                .toList();
    }
}
