package org.mzoib.report.text;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.Estimate;
import org.mzoib.api.Wording;
import org.mzoib.its.analysis.Overview;
import org.mzoib.its.internal.Phrases;
import org.mzoib.report.format.Consensus;
import org.mzoib.report.format.Display;
import org.mzoib.report.format.Spoken;
import org.mzoib.report.format.Together;

/** How the units of an overview moved together, which no unit's own test shows, and which of them stand out. */
record Movement(Overview overview, Consensus consensus) {
    private static final int MOST_NAMED = 5;

    /** Nothing for fewer than two units with a result. */
    List<String> sentences(Wording wording) {
        return consensus.analysed.size() < 2
                ? List.of()
                : List.of(Phrases.paragraph(levels(), tally(), standouts()), pooling(wording));
    }

    private String levels() {
        Display display = Display.of(overview);
        Together units = Together.of(overview);
        String latest = IntStream.iterate(units.last, since -> since > 0, since -> since - 1)
                .filter(since -> Double.isFinite(units.mean(since)))
                .limit(1)
                .filter(since -> units.shareADate())
                .mapToObj(since -> "; " + Spoken.in(units.timeline(), since - units.first + 1) + " it was "
                        + display.level(units.mean(since)))
                .findFirst()
                .orElse("");
        return "The units' average was " + display.level(units.mean(units.first, -1)) + " before the change and "
                + display.level(units.mean(0, units.last)) + " from then on" + latest + ".";
    }

    /** The first sentence has given it if most moved. */
    private String tally() {
        int direction = consensus.direction;
        int against = consensus.on(-direction).size();
        return consensus.mostMoved()
                ? ""
                : "Whether by chance or not, " + consensus.on(direction).size() + " of " + consensus.analysed.size()
                        + " came out " + Words.side(direction) + " than expected and "
                        + (against == 0 ? "none" : against) + " " + Words.side(-direction) + ".";
    }

    private String standouts() {
        List<Integer> units = consensus.standouts();
        if (units.isEmpty()) {
            return consensus.mostMoved() ? "No unit clearly stands out from the others." : "";
        }
        List<String> named =
                units.stream().limit(MOST_NAMED).map(this::withFigure).toList();
        if (!consensus.mostMoved()) {
            return "It changed " + (units.size() > MOST_NAMED ? "most " : "") + "in " + Phrases.series(named) + ".";
        }
        return (units.size() > MOST_NAMED
                        ? units.size() + " units stand out from the others, most of all " + Phrases.series(named)
                        : Phrases.series(named) + (units.size() == 1 ? " stands" : " stand") + " out from the others")
                + ".";
    }

    private String withFigure(int unit) {
        // A unit that went the way of the others stands out by its average, and any other by the change that was found.
        boolean along =
                consensus.mostMoved() && consensus.effect(unit).difference().value() * consensus.direction > 0;
        Estimate difference = (along ? overview.averageEffect(unit) : consensus.effect(unit)).difference();
        Display display = Display.of(overview).fittedTo(difference);
        return overview.units().get(unit).unit() + " (" + display.brief(Math.abs(difference.value())) + " "
                + Words.side(difference.value()) + " than expected)";
    }

    private String pooling(Wording wording) {
        boolean canPool =
                Stream.of("pool", "group").noneMatch(overview.provenance().given()::containsKey);
        return canPool && consensus.isLopsided()
                ? "The units moved together, which tests of one unit at a time can miss. To ask whether they changed as a whole, pool them: give "
                        + wording.of("pool", "") + " in place of " + wording.of("by", "") + "."
                : "";
    }
}
