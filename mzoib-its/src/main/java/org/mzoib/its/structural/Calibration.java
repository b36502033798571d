package org.mzoib.its.structural;

import com.google.common.collect.Maps;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mzoib.inference.background.BackgroundCalibration;
import org.mzoib.inference.background.StateComponent;
import org.mzoib.inference.background.Tunable;
import org.mzoib.its.structural.shapes.VerdictScale;

/**
 * Every tuned number of the default method, grouped by purpose. docs/calibration.md says which data they were tuned on.
 * It is immutable, and reaches each step through the response that is analysed.
 *
 * <p>Tolerances and limits on iterations are not here, since no result should depend on them. Nor are the numbers that
 * all methods share, such as the boundaries of interim analyses, since the other methods' figures may not move.
 */
public final class Calibration extends Tunable {
    /** It is raised whenever a standard value changes. */
    private static final String VERSION = "4";

    /** What a result's provenance records: the version, and any values that were replaced. */
    public final String version;

    public final BackgroundCalibration background = new BackgroundCalibration(values);
    public final Tests tests = new Tests();
    public final Forecast forecast = new Forecast();
    public final Outliers outliers = new Outliers();
    public final Course course = new Course();
    public final Controls controls = new Controls();
    public final Pools pools = new Pools();

    /** The test of any change. */
    public final class Tests {
        /** The weight of a step on the date, which is what most interventions aim at. */
        public final double step = tuned("tests.step", 0.67);

        /** The weight of a bend. It is small since a drift passes for one. */
        public final double bend = tuned("tests.bend", 0.01);

        /** The weight of all the even builds, over 3, 6, 12 and more periods. */
        public final double builds = tuned("tests.builds", 0.27);

        /** The weight of all the late steps. The builds already catch much of these. */
        public final double lateSteps = tuned("tests.lateSteps", 0.05);

        /** The most periods by which those steps are late. */
        public final int latestStep = tuned("tests.latestStep", 3);

        /** The weight of an effect that the search for disturbances found, such as a jump that soon ends. */
        public final double foundEffect = tuned("tests.foundEffect", 5e-5);

        /** The weight of the trapezoid that fits best. It is small since that is the best of thousands. */
        public final double trapezoid = tuned("tests.trapezoid", 5e-6);

        /**
         * The prior variance of a step's size, in units of (1 + a)σ²: it is expected to be two or three times the
         * noise.
         */
        public final double stepVariance = tuned("tests.stepVariance", 6.0);

        /** The prior variance of a build or a late step, which must be larger to be told from a drift. */
        public final double otherVariance = tuned("tests.otherVariance", 9.0);

        /**
         * The prior variance of a bend, and of a shape that was found in the data. Only a large one can show at all.
         */
        public final double largeVariance = tuned("tests.largeVariance", 64.0);

        /** The log Bayes factors that some shares of series exceed without an intervention. */
        public final Map<VerdictScale, List<Double>> scales =
                Maps.toMap(EnumSet.allOf(VerdictScale.class), scale -> fitted(scale.key()));

        /** A trapezoid builds over at least so many periods. A quicker rise is a jump, which the search finds. */
        public final int trapezoidRise = tuned("tests.trapezoidRise", 4);

        /** A trapezoid is measured from the mean of so many last values before the date, which is a year of months. */
        public final int trapezoidBase = tuned("tests.trapezoidBase", 12);

        /**
         * The Bayes factor is divided by this if the last period before the date was set aside, since that may have
         * been the start of a shift.
         */
        public final double afterOutlier = tuned("tests.afterOutlier", 1.6);
    }

    /** The forecast from the earlier periods. */
    public final class Forecast {
        /**
         * After a search the forecast starts before the candidates that hold all but this share of the weight, so that
         * it rests on no changed period.
         */
        public final double searchTail = tuned("forecast.searchTail", 0.025);

        /**
         * After an earlier shift or outlier the forecast's variance is multiplied by this. The forecast has not learnt
         * from the series' wildest moves, and real series repeat them.
         */
        public final double afterDisturbance = tuned("forecast.afterDisturbance", 2.25);

        /**
         * Daily data get a yearly season from this share of a year on. A shorter part of one is no more than a drift.
         */
        public final double leastOfAYear = tuned("forecast.leastOfAYear", 0.75);
    }

    /** The search for outliers, shifts and temporary changes. */
    public final class Outliers {
        /** The Bayes factor that a run needs in a short series. It is high since real noise has long tails. */
        public final double bayesFactor = tuned("outliers.bayesFactor", 1000.0);

        /**
         * Beyond this length the factor grows in proportion, with the places to look. Runs so far apart do not disturb
         * each other.
         */
        public final int shortSeries = tuned("outliers.shortSeries", 60);

        /** The factor for a run that ends just before the date, where it does most harm. */
        public final double factorAtDate = tuned("outliers.factorAtDate", 40.0);

        /** The most rounds of setting aside and refitting. A series that needs more is wild throughout. */
        public final int rounds = tuned("outliers.rounds", 6);

        /** Each side of each change keeps so many values, and a jump is measured between the means of so many. */
        public final int fewestKept = tuned("outliers.fewestKept", 4);

        /** A jump more than so many periods after the date is not taken for the intervention's effect. */
        public final int latestEffect = tuned("outliers.latestEffect", 12);

        /**
         * A run that is as short as an outlier must begin within so many periods to count as an effect. A later one is
         * a shock of its own.
         */
        public final int latestBrief = tuned("outliers.latestBrief", 6);

        /** An effect lasts at least so many periods. A single value cannot be told from a slip. */
        public final int shortestEffect = tuned("outliers.shortestEffect", 2);

        /** A shift needs so many values at its new level before the end, to show that level. */
        public final int shortestShift = tuned("outliers.shortestShift", 3);

        /**
         * A change that begins at least so many periods before the date came before it. One period early may be a slip
         * in the date.
         */
        public final int earliestShift = tuned("outliers.earliestShift", 2);

        /** A run is set against the mean of so many values on each side of it. */
        public final int beside = tuned("outliers.beside", 3);

        /**
         * A short run is part of a change if it lies within this share of the distance between its two sides from their
         * middle. A half would reach just to either side.
         */
        public final double between = tuned("outliers.between", 0.75);

        /**
         * * A long run that ends needs this many times the factor of one that lasts, since it could have had any
         * length.
         */
        public final double anyLength = tuned("outliers.anyLength", 2.0);

        /**
         * Long runs are tried from so many of the largest jumps, since trying every start would take time in proportion
         * to n².
         */
        public final int jumpsTried = tuned("outliers.jumpsTried", 2);

        /**
         * A late move is a jump if this share of it came within two periods of its start. Otherwise it is part of a
         * change that was under way.
         */
        public final double abrupt = tuned("outliers.abrupt", 0.7);

        /** A late jump ends an effect if it goes against one that had at least this share of its size. */
        public final double undone = tuned("outliers.undone", 0.4);
    }

    /** The stretches that the later periods are cut into. */
    public final class Course {
        /**
         * A further stretch must lower the weighted sum of squares by this many times the log of the number of rows.
         * Schwarz's criterion counts a stretch's level and start as 2, and real noise has long tails.
         */
        public final double penalty = tuned("course.penalty", 3.0);

        /**
         * A slope must lower it by this many times that log. That is less, so that a gradual change is not told as a
         * flight of steps.
         */
        public final double slopePenalty = tuned("course.slopePenalty", 2.5);

        /**
         * * This share of the variance of the average effect counts as noise in each period, so that a drift is not
         * told as a story.
         */
        public final double drift = tuned("course.drift", 0.5);

        /** The most stretches for each intervention. A sentence cannot hold more. */
        public final int mostStretches = tuned("course.mostStretches", 4);
    }

    /** The weights of controls, and the breaks that disqualify one. */
    public final class Controls {
        /** A control needs so many values on each side of the date to show how it moved. */
        public final int fewestOnASide = tuned("controls.fewestOnASide", 3);

        /** The controls' counting noise may bring a counterfactual at most this many times nearer to a bound. */
        public final double mostTowardBound = tuned("controls.mostTowardBound", 20.0);

        /**
         * A control is left out if a point in it would move the counterfactual by more than so many, unless it tracked
         * the treated series. Beside 50% that is one beyond 96.8%.
         */
        public final double mostLeverage = tuned("controls.mostLeverage", 8.0);

        /**
         * A control tracked the treated series if taking it away left less than this share of that series' variance.
         */
        public final double tracking = tuned("controls.tracking", 0.5);

        /** A count with fewer events than this in a period lies near 0, where its movements are magnified. */
        public final double fewestEvents = tuned("controls.fewestEvents", 3.0);

        /** Fewer controls than this say nothing of how far they stray. */
        public final int fewestPlacebos = tuned("controls.fewestPlacebos", 3);

        /** Of more controls than this, an evenly spread sample says it well enough. */
        public final int mostPlacebos = tuned("controls.mostPlacebos", 100);

        /** The model's own errors count for so many controls, so that a few move them little. */
        public final double priorPlacebos = tuned("controls.priorPlacebos", 10.0);

        /**
         * A control's score counts as at most so many times the widening, since it may have had a change of its own.
         */
        public final double largestScore = tuned("controls.largestScore", 3.0);

        /**
         * The median control's miss counts for so many of a control's own periods, so that a few cannot decide its
         * weight.
         */
        public final double borrowedPeriods = tuned("controls.borrowedPeriods", 4.0);

        /** A break is this many standard deviations of the gap before it. A steady trend in the gap reaches √12. */
        public final double breakSize = tuned("controls.breakSize", 4.5);

        /** A break is also this many times the median control's move, so that a shock to all is none. */
        public final double breakApart = tuned("controls.breakApart", 4.0);

        /** A break needs so many values before it, to give the gap a standard deviation. */
        public final int fewestBeforeBreak = tuned("controls.fewestBeforeBreak", 6);
    }

    /** The weights of pooled units, and the model of how each departs from the others. */
    public final class Pools {
        /** So many equal values say that a unit cannot move. Fewer may be equal by chance. */
        public final int constantValues = tuned("pools.constantValues", 6);

        /**
         * A unit counts fully unless its effective denominator is below this share of the median, where its noise would
         * swamp the rest.
         */
        public final double smallUnit = tuned("pools.smallUnit", 0.25);

        /** The median unit's noise counts for so many of a unit's own differences, so that a short unit has a noise. */
        public final double borrowedDifferences = tuned("pools.borrowedDifferences", 2.0);

        /** A squared difference counts as at most so many times the unit's median one, so that a slip is no noise. */
        public final double largestDifference = tuned("pools.largestDifference", 20.0);

        /** How much of itself each of a unit's possible states keeps in a period: from white noise to a random walk. */
        public final List<Double> persistences = tuned("pools.persistences", List.of(0.0, 0.7, 1.0, 1.0, 1.0));

        /** The variances of the states' shocks, over that of the noise. */
        public final List<Double> shockVariances = tuned("pools.shockVariances", List.of(0.0, 10.0, 0.03, 0.3, 3.0));

        /**
         * The ways in which a unit may stray from the others. Each moves its log odds, whatever the noise in a period.
         */
        public List<StateComponent> states() {
            return IntStream.range(0, persistences.size())
                    .mapToObj(i -> new StateComponent(persistences.get(i), shockVariances.get(i), true))
                    .toList();
        }

        /**
         * The states start with equal weights, which count for so many units, so that a small pool still has them all.
         */
        public final double priorUnits = tuned("pools.priorUnits", 2.0);

        /** The prior of a unit's σ² counts for so many rows, so that a single row is enough. */
        public final int priorRows = tuned("pools.priorRows", 4);

        /**
         * A walk loses a factor e for each such step variance in log odds, since near a bound the noise that it scales
         * with is vast. The plain scale has no such limit.
         */
        public final double wideStep = tuned("pools.wideStep", 0.25);

        /** A drift is known far less well than noise: so many rows give it one degree of freedom. */
        public final double rowsPerFreedom = tuned("pools.rowsPerFreedom", 8.0);

        /**
         * A residual is halfway between linear and logarithmic at so many events, since the log of fewer is erratic.
         */
        public final double fewEvents = tuned("pools.fewEvents", 2.0);

        /** The prior standard deviation of a unit's loading on the period effects, around 1. */
        public final double loadingSpread = tuned("pools.loadingSpread", 0.5);

        /**
         * A unit is part of the period effects that it is set against. At most this share of its residual is taken as
         * lost to that.
         */
        public final double mostLost = tuned("pools.mostLost", 0.75);

        /**
         * Units that come and go are warned of when they move the average by so many standard errors, which noise does
         * not.
         */
        public final double turnover = tuned("pools.turnover", 4.0);
    }

    /** The calibration that the method ships with. */
    public Calibration() {
        this(Map.of(), VERSION);
    }

    private Calibration(Map<String, Object> values, String version) {
        super(new LinkedHashMap<>(values));
        this.version = version;
    }

    /** A calibration with one value replaced, by another of the same type. */
    public Calibration with(String name, Object value) {
        Object standard = values.get(name);
        if (!(standard instanceof List<?>
                ? value instanceof List<?>
                : value.getClass().isInstance(standard))) {
            throw new IllegalArgumentException("No tuned " + value.getClass().getSimpleName() + " is named " + name);
        }
        Map<String, Object> changed = new LinkedHashMap<>(values);
        changed.put(name, value);
        return new Calibration(changed, version + ", " + name + " = " + value);
    }
}
