package org.mzoib.its.design;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.core.margins.Margins;
import org.mzoib.core.outcome.Bounds;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.inference.Regression;
import org.mzoib.its.internal.PhaseIn;

/** Settings checked against the data, and turned into the designs to be fitted. */
public final class Plan {
    private static final int FEWEST_ON_A_SIDE = 3;
    /** A precision fitted to fewer values is often far too high, and the side then passes for certain. */
    private static final int FEWEST_FOR_A_PRECISION = 8;

    private static final int MOST_PLATEAUS = 40;
    /** Every candidate's design is held at once. */
    private static final long MOST_CANDIDATE_ROWS = 5_000_000;

    public final Settings settings;
    public final Panel panel;
    /** A period for each intervention, in order. */
    private final List<Integer> anchors;
    /** The position of the intervention that a window stands for. */
    public final int searched;

    public final List<SegmentedDesign> designs;
    public final List<Notice> warnings = new ArrayList<>();

    private final Needs needs;

    /**
     * What a method needs of each side of a change.
     *
     * @param interiorValues values off the ends of the range, from which a margin learns a side's level
     * @param ownPrecision a precision of its own, however short it is
     */
    public record Needs(boolean interiorValues, boolean ownPrecision) {}

    /** A plan for a method that needs only three values on each side. */
    public Plan(Settings settings) {
        this(settings, new Needs(false, false));
    }

    public Plan(Settings settings, Needs needs) {
        this.settings = settings;
        this.needs = needs;
        SettingsCheck.ofSeries(settings);
        anchors = anchors();
        searched = settings.window.isEmpty() ? 0 : Iterables.indexOf(anchors, settings::isInWindow);
        panel = new Panel(settings.series, this::isFitted);
        List<List<Integer>> usable = usableChangePoints();
        List<Integer> plateaus = plateaus(usable.get(usable.size() - 1));
        requireFewCandidates((long) usable.size() * plateaus.size());
        List<Side> sides =
                usable.stream().flatMap(points -> sides(points).stream()).toList();
        boolean spread = sides.stream().allMatch(Side::showsSpread);
        boolean precisionSteps =
                spread && (needs.ownPrecision || sides.stream().allMatch(side -> side.count >= FEWEST_FOR_A_PRECISION));
        if (!spread && needs.interiorValues && hasPrecision()) {
            warnings.add(Notice.of(
                    "shared_precision",
                    "One side of the change has fewer than three values " + bounds().interior()
                            + ", or only equal ones. Both sides therefore share"
                            + " one precision, and the estimates rest on little information."));
        }
        designs = usable.stream()
                .flatMap(points -> plateaus.stream()
                        .map(plateau ->
                                new SegmentedDesign(settings, panel, new Timing(points, plateau), precisionSteps)))
                .toList();
    }

    private boolean hasPrecision() {
        return settings.marginFamily == null || Margins.hasPrecision(settings.marginFamily);
    }

    /** The change points that a window leaves to choose from; none without a window. */
    public List<Integer> candidates() {
        return designs.stream()
                .filter(design -> !settings.window.isEmpty())
                .map(design -> design.timing.changePoints().get(searched))
                .distinct()
                .toList();
    }

    public Regression regression() {
        Regression regression = Regression.searching(
                        panel.observations,
                        designs.stream().map(SegmentedDesign::design).toList())
                .criterion(settings.criterion(), settings.options);
        return settings.marginFamily != null
                ? regression.marginFamily(settings.marginFamily)
                : settings.margin != null ? regression.margin(settings.margin) : regression;
    }

    /**
     * With a searched plateau, a slope means something else under each candidate. This gives, for each, the design with
     * its plateau and the chosen change points; none otherwise.
     */
    public List<SegmentedDesign> rivals(SegmentedDesign chosen) {
        if (settings.plateau != Settings.SEARCHED) {
            return List.of();
        }
        Map<Timing, SegmentedDesign> byTiming =
                designs.stream().collect(Collectors.toMap(each -> each.timing, each -> each));
        return designs.stream()
                .map(each ->
                        byTiming.getOrDefault(new Timing(chosen.timing.changePoints(), each.timing.plateau()), chosen))
                .toList();
    }

    /** Whether a period lies outside every phase-in. */
    public boolean isFitted(int period) {
        return !PhaseIn.holds(period, settings.interventions, settings.phaseIn());
    }

    /** A window stands for the intervention inside it. One that holds none is a further intervention. */
    private List<Integer> anchors() {
        long inside =
                settings.interventions.stream().filter(settings::isInWindow).count();
        if (inside > 1) {
            throw new InvalidInputException(Notice.of(
                            "conflicting_settings",
                            "The change window may hold one intervention at most; it holds " + inside + ".")
                    .about("changeWindow"));
        }
        return Stream.concat(
                        settings.interventions.stream(),
                        settings.window.stream().limit(1 - inside))
                .sorted()
                .toList();
    }

    private List<List<Integer>> usableChangePoints() {
        List<List<Integer>> all = List.of(settings.interventions);
        if (!settings.window.isEmpty()) {
            requireFewCandidates(settings.window.get(1) - settings.window.get(0) + 1);
            all = IntStream.rangeClosed(settings.window.get(0), settings.window.get(1))
                    .mapToObj(this::withSearchedAt)
                    .toList();
        }
        List<List<Integer>> usable =
                all.stream().filter(points -> problem(points).isEmpty()).toList();
        if (usable.isEmpty()) {
            throw new NotEstimableException(problem(all.get(all.size() / 2)).orElseThrow());
        }
        if (usable.size() < all.size()) {
            warnings.add(Notice.of(
                            "window_narrowed",
                            "Only " + label(usable.get(0).get(searched)) + " to "
                                    + label(usable.get(usable.size() - 1).get(searched))
                                    + " was searched. The rest of the window leaves a side with fewer"
                                    + " than three observations"
                                    + (needs.interiorValues ? ", or with none " + bounds().interior() + "." : "."))
                    .about("changeWindow"));
        }
        return usable;
    }

    private void requireFewCandidates(long candidates) {
        if (candidates > 1 && candidates * panel.observations.size() > MOST_CANDIDATE_ROWS) {
            throw new InvalidInputException(Notice.of(
                            "too_large",
                            "A search of " + candidates + " candidates in " + panel.observations.size()
                                    + " observations is too large: their product is limited to " + MOST_CANDIDATE_ROWS
                                    + ". Narrow the window.")
                    .about("changeWindow"));
        }
    }

    private List<Integer> withSearchedAt(int period) {
        return IntStream.range(0, anchors.size())
                .mapToObj(i -> i == searched ? Integer.valueOf(period) : anchors.get(i))
                .toList();
    }

    private List<Integer> plateaus(List<Integer> changePoints) {
        if (settings.plateau != Settings.SEARCHED) {
            return List.of(settings.plateau);
        }
        int longest = panel.treated().length() - changePoints.get(changePoints.size() - 1) - settings.phaseIn();
        if (longest < 2 * FEWEST_ON_A_SIDE) {
            throw new NotEstimableException(Notice.of(
                            "too_few_observations",
                            "Too few periods follow the change to tell when the effect"
                                    + " levels off. Give the time to the plateau, or do without one.")
                    .about("plateau"));
        }
        int count = Math.min(MOST_PLATEAUS, longest - 1);
        return IntStream.range(0, count)
                .mapToObj(i -> 2 + (int) Math.round(i * (longest - 2.0) / (count - 1)))
                .toList();
    }

    private Optional<Notice> problem(List<Integer> changePoints) {
        return sides(changePoints).stream()
                .flatMap(side -> side.problem(needs.interiorValues).stream())
                .findFirst();
    }

    private List<Side> sides(List<Integer> changePoints) {
        List<Side> sides = new ArrayList<>();
        for (boolean treated : panel.isControlled() ? List.of(true, false) : List.of(true)) {
            for (int i = 0; i <= changePoints.size(); i++) {
                int from = i == 0 ? 1 : changePoints.get(i - 1);
                int until = i == changePoints.size() ? Integer.MAX_VALUE : changePoints.get(i);
                String where = i == 0
                        ? "before " + label(until)
                        : i == changePoints.size()
                                ? "from " + label(from) + " on"
                                : "between " + label(from) + " and " + label(until);
                String whose = !panel.isControlled() ? "" : treated ? " in the treated series" : " in the controls";
                sides.add(new Side(
                        where + whose + (i > 0 && settings.phaseIn() > 0 ? " outside the phase-in" : ""),
                        panel.rows(treated, from, until)
                                .mapToDouble(panel.observations::value)
                                .toArray()));
            }
        }
        return sides;
    }

    private Bounds bounds() {
        return Bounds.of(panel.observations.scale());
    }

    private String label(int period) {
        return settings.timeline().label(period);
    }

    /** The values of one segment. */
    private final class Side {
        private final String where;
        private final int count;
        private final double[] interior;

        Side(String where, double[] values) {
            this.where = where;
            this.count = values.length;
            OutcomeFamily family = settings.family();
            this.interior =
                    Arrays.stream(values).filter(y -> !family.isAtBound(y)).toArray();
        }

        Optional<Notice> problem(boolean needsInterior) {
            if (count < FEWEST_ON_A_SIDE) {
                return Optional.of(Notice.of(
                        "too_few_observations",
                        "There "
                                + (count == 0
                                        ? "are no observations "
                                        : count == 1
                                                ? "is only 1 observation "
                                                : "are only " + count + " observations ")
                                + where + ". Each side of an intervention needs at least three."));
            }
            return interior.length > 0 || !needsInterior
                    ? Optional.empty()
                    : Optional.of(
                            Notice.of(
                                            "only_zeros_and_ones",
                                            "No value " + where + " lies " + bounds().interior() + ": all " + count
                                                    + " are exactly " + bounds().either()
                                                    + ", so this margin cannot estimate that side's level.")
                                    .remedy(
                                            "The default analysis can: leave out {method}, {margin}, {copula}, {variance} and {preset}."));
        }

        /** A line through two values, or through equal ones, leaves nothing to estimate a precision from. */
        boolean showsSpread() {
            return interior.length >= FEWEST_ON_A_SIDE
                    && Arrays.stream(interior).anyMatch(y -> y != interior[0]);
        }
    }
}
