package org.mzoib.its.internal;

import java.util.List;
import java.util.function.IntPredicate;
import org.mzoib.its.HeadlineEffect;
import org.mzoib.its.Onset;
import org.mzoib.its.Stretch;

/**
 * What the stretches of a course say, taken together. It is read from their sizes, as shares of the largest effect in
 * the stretch that the headline quotes.
 *
 * @param direction that of the first movement: 1 or −1
 * @param earliest the first period in which that movement can have begun, given the periods without a value
 * @param began the first period in which it shows
 * @param remote whether even the earliest is too long after the date for a jump to count as an effect
 * @param onset the nearest of the named shapes
 */
public record Story(int direction, int earliest, int began, boolean remote, Start start, End end, Onset onset) {
    /** An effect below this share is as good as none. */
    private static final double SLIGHT = 0.25;

    /** An effect above this share is as good as the whole. */
    private static final double FULL = 0.75;

    /** A build is complete at this share. */
    private static final double COMPLETE = 0.9;

    /** How the effect began. */
    public enum Start {
        AT_ONCE,
        GRADUALLY,
        IN_STAGES
    }

    /** What had become of it by the last period. */
    public enum End {
        STAYED,
        STILL_GROWING,
        UNCERTAIN,
        PARTLY_LASTED,
        FADING,
        FADED,
        ENDED,
        REVERSED,
        REVERSED_FOR_A_TIME,
        PERHAPS_REVERSED,
        RESUMED
    }

    /**
     * Takes the stretches, the one of them that the story turns on, the periods that count, and the most periods by
     * which an effect may be late.
     */
    public static Story of(List<Stretch> course, Stretch main, IntPredicate counts, int latest) {
        double largest = Math.max(Math.abs(main.first()), Math.abs(main.last()));
        List<Stretch> moved = course.stream()
                .filter(each -> isMovement(each, main, Math.abs(peak(each)) / largest))
                .toList();
        Stretch lead = moved.get(0);
        int direction = mean(lead) < 0 ? -1 : 1;
        List<Stretch> onward =
                moved.stream().takeWhile(each -> direction * mean(each) >= 0).toList();
        double peak = peak(onward.contains(main) ? main : lead);
        Start start = start(lead, peak);
        Stretch last = last(course);
        int date = course.get(0).from();
        End end;
        if (isClear(last)
                && moved.contains(last)
                && direction * last.last() / largest >= SLIGHT
                && onward.size() < course.size() - course.indexOf(lead)) {
            end = End.RESUMED;
        } else if (onward.size() < moved.size()) {
            end = moved.contains(last) && direction * mean(last) < 0 ? End.REVERSED : End.REVERSED_FOR_A_TIME;
        } else {
            end = end(course.subList(course.indexOf(main), course.size()), peak);
        }
        Onset onset;
        if (lead.from() > date) {
            onset = new Onset(Onset.Kind.LATE, lead.from() - date);
        } else if (end == End.ENDED || end == End.FADED) {
            onset = new Onset(Onset.Kind.TEMPORARY, last(moved).to() - date + 1);
        } else if (start == Start.AT_ONCE || (start == Start.IN_STAGES && end == End.STILL_GROWING)) {
            onset = new Onset(Onset.Kind.STEP, 0);
        } else if (end == End.STILL_GROWING) {
            onset = new Onset(Onset.Kind.BEND, 0);
        } else {
            onset = new Onset(Onset.Kind.BUILD, complete(onward, peak) - date + 1);
        }
        int earliest = lead.from();
        while (earliest > date && !counts.test(earliest - 1)) {
            earliest--;
        }
        return new Story(direction, earliest, lead.from(), earliest - date > latest, start, end, onset);
    }

    /**
     * Whether a stretch of some share belongs in the story. It must go the main one's way or be clear. One that does
     * both and comes first is where the movement began, and may be half as large.
     */
    private static boolean isMovement(Stretch stretch, Stretch main, double share) {
        boolean agrees = mean(stretch) * mean(main) > 0;
        boolean leadsUp = agrees && isClear(stretch) && stretch.from() < main.from();
        return stretch.equals(main) || (share >= (leadsUp ? SLIGHT / 2 : SLIGHT) && (agrees || isClear(stretch)));
    }

    /** Whether a stretch is as good as no effect, beside the headline's. */
    public static boolean isSlight(Stretch stretch, HeadlineEffect headline) {
        return Math.max(Math.abs(stretch.first()), Math.abs(stretch.last()))
                < SLIGHT * Math.abs(headline.effect().difference().value());
    }

    /** A first stretch that starts well above 0 began with a jump, unless that is no more than two periods' growth. */
    private static Start start(Stretch lead, double peak) {
        double began = lead.first() / peak;
        int periods = lead.to() - lead.from();
        boolean grows =
                (periods < 3 && began < 2 * SLIGHT) || began * periods <= 2 * (lead.last() - lead.first()) / peak;
        return !(began < FULL) ? Start.AT_ONCE : began < SLIGHT || grows ? Start.GRADUALLY : Start.IN_STAGES;
    }

    /** The first period in which a growing effect is all but complete. */
    private static int complete(List<Stretch> growing, double peak) {
        Stretch reaches = growing.stream()
                .filter(each -> peak(each) / peak >= COMPLETE)
                .findFirst()
                .orElseThrow();
        double share = reaches.first() / peak >= COMPLETE
                ? 0
                : (COMPLETE * peak - reaches.first()) / (reaches.last() - reaches.first());
        return reaches.from() + (int) Math.ceil(share * (reaches.to() - reaches.from()));
    }

    /** Takes the stretches from the main one on. */
    private static End end(List<Stretch> rest, double peak) {
        Stretch last = last(rest);
        double left = last.last() / peak;
        boolean shrinks = (last.last() - last.first()) / peak < 0;
        if (left < -2 * SLIGHT) {
            return End.PERHAPS_REVERSED;
        }
        if (left < SLIGHT) {
            boolean gradual = rest.stream().anyMatch(each -> (each.last() - each.first()) / peak < -SLIGHT)
                    || rest.stream().skip(1).anyMatch(each -> mean(each) / peak >= SLIGHT);
            return gradual ? End.FADED : End.ENDED;
        }
        if (!isClear(last)) {
            return End.UNCERTAIN;
        }
        if (left < FULL) {
            return shrinks ? End.FADING : End.PARTLY_LASTED;
        }
        return (last.last() - last.first()) / peak > SLIGHT ? End.STILL_GROWING : End.STAYED;
    }

    /** The last of some stretches, of which there is at least one. */
    public static Stretch last(List<Stretch> stretches) {
        return stretches.get(stretches.size() - 1);
    }

    /** A stretch's mean effect; NaN if no period of it counts. */
    public static double mean(Stretch stretch) {
        return stretch.effect().difference().value();
    }

    /** The effect at the end where it is larger. */
    private static double peak(Stretch stretch) {
        return mean(stretch) * (stretch.last() - stretch.first()) > 0 ? stretch.last() : stretch.first();
    }

    /** Whether a stretch's interval leaves out 0. */
    public static boolean isClear(Stretch stretch) {
        return !Double.isNaN(mean(stretch)) && !stretch.effect().difference().covers(0);
    }
}
