package org.mzoib.report.text;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.Wording;
import org.mzoib.its.analysis.Overview;
import org.mzoib.report.format.Display;
import org.mzoib.report.format.Spoken;
import org.mzoib.report.format.Together;

/** How the units of an overview moved together, which no unit's own test shows. */
final class Movement {
    /** Units moved together if so lopsided a split is no likelier than that of five units which all agree. */
    private static final double LOPSIDED = 0.0626;

    private Movement() {}

    /** Nothing for fewer than two units with a result. */
    static List<String> of(Overview overview, Wording wording) {
        if (overview.courses().size() < 2) {
            return List.of();
        }
        Display display = Display.of(overview);
        Together units = Together.of(overview);
        long fell = overview.units().stream()
                .filter(unit -> unit.difference().value() < 0)
                .count();
        long rose = overview.units().stream()
                .filter(unit -> unit.difference().value() > 0)
                .count();
        String latest = IntStream.iterate(units.last, since -> since > 0, since -> since - 1)
                .filter(since -> units.shareADate() && Double.isFinite(units.mean(since)))
                .mapToObj(since -> "; " + Spoken.in(units.timeline(), since - units.first + 1) + " it was "
                        + display.level(units.mean(since)))
                .findFirst()
                .orElse("");
        String seen = "The units' average was " + display.level(units.mean(units.first, -1)) + " before the change and "
                + display.level(units.mean(0, units.last)) + " from then on" + latest
                + ". Set against what was expected of each, and whether by chance or not, "
                + (fell >= rose
                        ? fell + " of " + units.courses.size() + " fell and " + count(rose) + " rose."
                        : rose + " of " + units.courses.size() + " rose and " + count(fell) + " fell.");
        boolean canPool =
                Stream.of("pool", "group").noneMatch(overview.provenance().given()::containsKey);
        return canPool && isLopsided(fell, rose)
                ? List.of(
                        seen,
                        "They moved together, which tests of one unit at a time can miss. To ask whether they changed as a whole, pool them: give "
                                + wording.of("pool", "") + " in place of " + wording.of("by", "") + ".")
                : List.of(seen);
    }

    private static String count(long units) {
        return units == 0 ? "none" : Long.toString(units);
    }

    /** The sign test. Units share their drift, so it can suggest a question but answer none. */
    private static boolean isLopsided(long fell, long rose) {
        int count = Math.toIntExact(fell + rose);
        double logChance = -count * Math.log(2);
        double tail = 0;
        for (int fewer = 0; fewer <= Math.min(fell, rose); fewer++) {
            tail += Math.exp(logChance);
            logChance += Math.log((count - fewer) / (fewer + 1.0));
        }
        return 2 * tail < LOPSIDED;
    }
}
