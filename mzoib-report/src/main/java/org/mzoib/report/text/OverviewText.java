package org.mzoib.report.text;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.Notice;
import org.mzoib.api.Wording;
import org.mzoib.inference.FalseDiscoveryRate;
import org.mzoib.its.Look;
import org.mzoib.its.analysis.Course;
import org.mzoib.its.analysis.Overview;
import org.mzoib.its.analysis.UnitSummary;
import org.mzoib.its.internal.Phrases;
import org.mzoib.report.format.Consensus;
import org.mzoib.report.format.Display;
import org.mzoib.report.format.Scope;
import org.mzoib.report.format.Spoken;
import org.mzoib.report.format.Text;
import org.mzoib.report.format.Together;

/** The opening of a run over many units. The first sentence stands alone. */
public final class OverviewText {
    private static final int MOST_NAMED = 3;

    private final Overview overview;
    private final Scope scope;
    private final List<Course> courses;
    private final Consensus consensus;

    private OverviewText(Overview overview) {
        this.overview = overview;
        scope = new Scope(overview.provenance());
        courses = overview.courses();
        consensus = new Consensus(overview);
    }

    public static List<String> of(Overview overview, Wording wording) {
        OverviewText text = new OverviewText(overview);
        if (text.courses.isEmpty()) {
            return List.of("No unit could be analysed.");
        }
        int failed = overview.units().size() - text.courses.size();
        return Stream.of(
                        Stream.of(LookText.sentence(look(overview), text.verdict())),
                        new Movement(overview, text.consensus).sentences(wording).stream(),
                        Stream.of(
                                text.courses.size() > 1
                                        ? "Each unit's answer allows for the number of units, since among many some stand out by chance."
                                        : "",
                                ScaleText.range(Display.of(overview)),
                                text.reach(),
                                text.ifSteady(),
                                overview.provenance().given().containsKey("subgroup")
                                        ? "Each unit's subgroups are given only in the JSON that has a line for each unit."
                                        : "",
                                text.setAside(),
                                text.warned(),
                                failed == 0 || text.consensus.mostMoved()
                                        ? ""
                                        : Text.count(failed, "other unit") + " could not be analysed.",
                                look(overview).map(LookText::caution).orElse(""),
                                ScaleText.link(overview),
                                text.scope.leftOut(),
                                text.courses.get(0).caveat().orElse(""),
                                "This analysis cannot separate " + text.scope.intervention()
                                        + " from anything else that changed at the same time."))
                .flatMap(sentences -> sentences)
                .filter(sentence -> !sentence.isEmpty())
                .toList();
    }

    /** That of the unit whose data go furthest. */
    static Optional<Look> look(Overview overview) {
        return overview.courses().stream()
                .flatMap(course -> course.look().stream())
                .max(Comparator.comparingDouble(Look::threshold));
    }

    private String verdict() {
        List<Integer> changed =
                consensus.analysed.stream().filter(overview::isDiscovery).toList();
        Course first = courses.get(0);
        String after = "after " + scope.intervention() + " "
                + (Together.of(overview).shareADate()
                        ? Spoken.in(first.series().timeline(), first.changePoint())
                        : "at each unit's own date");
        String subject = overview.outcome() + scope.selection("");
        if (changed.isEmpty()) {

            return "the data cannot " + (look(overview).filter(Look::interim).isPresent() ? "yet " : "")
                    + "tell whether " + subject + " changed in "
                    + (courses.size() == 1 ? "the one unit " : "any of the " + courses.size() + " units ") + after;
        }
        if (consensus.mostMoved()) {
            return after + ", " + subject + " " + most()
                    + (courses.size() < overview.units().size()
                            ? "; " + (overview.units().size() - courses.size()) + " more could not be analysed"
                            : "");
        }
        String clear = Stream.of(1, -1)
                .flatMap(direction -> moved(changed, direction).stream())
                .collect(Collectors.joining(", and "));
        int rest = courses.size() - changed.size();
        return 2 * rest > courses.size()
                ? "the data cannot tell whether " + subject + " changed in " + rest + " of the " + courses.size()
                        + " units " + after + ", but it " + clear
                : after + ", " + subject + " changed in " + changed.size() + " of " + Text.count(courses.size(), "unit")
                        + ": it " + clear + (rest > 0 ? "; in the rest the data cannot tell" : "");
    }

    /** As in "fell in nearly all of the 200 units: it came out lower than expected in 181, and clearly so in 19". */
    private String most() {
        int all = courses.size();
        int agree = consensus.on(consensus.direction).size();
        int clear = consensus.clearly(consensus.direction).size();
        String moved = Words.moved(consensus.direction) + " in ";
        String every = all == 2 ? "both units" : "all " + all + " units";
        if (clear == agree) {
            return moved + (clear == all ? every : clear + " of the " + all + " units");
        }
        return moved
                + (agree == all ? every : (10 * agree >= 9 * all ? "nearly all" : "most") + " of the " + all + " units")
                + ": it came out " + Words.side(consensus.direction) + " than expected in "
                + (agree == all ? "each" : agree) + ", and clearly so in " + clear;
    }

    private Optional<String> moved(List<Integer> changed, int direction) {
        List<String> names = changed.stream()
                .filter(unit -> (consensus.effect(unit).difference().value() < 0) == (direction < 0))
                .map(unit -> overview.units().get(unit).unit())
                .toList();
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of(Words.moved(direction) + " in "
                        + (names.size() > MOST_NAMED ? names.size() + " units" : Phrases.series(names)));
    }

    static boolean isSetAside(Notice notice) {
        return notice.code().equals("unusual_periods");
    }

    private String setAside() {
        List<String> units = consensus.analysed.stream()
                .filter(unit -> !overview.unusual(unit).isEmpty())
                .map(unit -> Phrases.runs(
                                overview.unusual(unit),
                                overview.course(unit).orElseThrow().series().timeline())
                        + " in " + overview.units().get(unit).unit())
                .toList();
        return units.isEmpty()
                ? ""
                : units.size() > MOST_NAMED
                        ? "In " + units.size()
                                + " units some periods were set aside as unusual, and count in none of their effects."
                        : "Set aside as unusual: " + String.join("; ", units) + ".";
    }

    private String warned() {
        List<String> units = overview.units().stream()
                .filter(unit -> !unit.notices().stream().allMatch(OverviewText::isSetAside))
                .map(UnitSummary::unit)
                .toList();
        return units.isEmpty()
                ? ""
                : "There are warnings about "
                        + (units.size() > MOST_NAMED ? units.size() + " units" : Phrases.series(units)) + ".";
    }

    private String reach() {
        double typical = overview.typicalDetectableChange();
        Display display = Display.of(overview);
        return Double.isNaN(typical)
                        || IntStream.range(0, overview.units().size()).anyMatch(overview::isDiscovery)
                ? ""
                : "Even on its own, a typical unit would have needed a sudden change of about "
                        + display.difference(Math.min(display.family().span(), typical)) + ".";
    }

    private String ifSteady() {
        double[] steady = FalseDiscoveryRate.adjust(overview.units().stream()
                .mapToDouble(
                        unit -> unit.figures().map(UnitSummary.Figures::steadyP).orElse(Double.NaN))
                .toArray());
        double threshold =
                look(overview).map(Look::threshold).orElse(overview.options().alpha());
        long more = IntStream.range(0, steady.length)
                .filter(i -> steady[i] < threshold && !overview.isDiscovery(i))
                .count();
        return more == 0
                ? ""
                : Text.count(more, "further unit")
                        + " would count as changed if series could be trusted not to wander by themselves, but real ones often do.";
    }
}
