package org.mzoib.its.structural;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mzoib.inference.background.BackgroundCalibration;
import org.mzoib.inference.background.Tunable;
import org.mzoib.its.structural.pooling.UnitStatePrior;

/**
 * Every tuned number of the default method, grouped by purpose. docs/model.md says which data they were tuned on. It is
 * immutable, and reaches each step through the response that is analysed.
 *
 * <p>Tolerances and limits on iterations are not here, since no result should depend on them. Nor are the numbers that
 * all methods share, such as the boundaries of interim analyses, since the other methods' figures may not move.
 */
public final class Calibration extends Tunable {
    /** It is raised whenever a standard value changes. */
    private static final String VERSION = "2";

    /** What a result's provenance records: the version, and any values that were replaced. */
    public final String version;

    public final BackgroundCalibration background = new BackgroundCalibration(values);
    public final Tests tests = new Tests();
    public final Forecast forecast = new Forecast();
    public final Outliers outliers = new Outliers();
    public final Course course = new Course();
    public final Controls controls = new Controls();
    public final Pools pools = new Pools();

    /** The test of any change. Its weights gave the most power on real series at 6% false alarms. */
    public final class Tests {
        /** The weight of a step on the date, which is what most interventions aim at. */
        public final double step = tuned("tests.step", 0.7);

        /** The weight of a bend. It is small since a drift passes for one. */
        public final double bend = tuned("tests.bend", 0.1);

        /** The weights of builds over 3, 6 and 12 periods. The shortest differs little from a step. */
        public final List<Double> builds = tuned("tests.builds", List.of(0.02, 0.145, 0.02));

        /** The weights of steps that come 1, 2 and 3 periods late. The builds already catch much of these. */
        public final List<Double> lateSteps = tuned("tests.lateSteps", List.of(0.005, 0.01, 0.005));

        /** The weight of an effect that the search for disturbances found, such as a jump that soon ends. */
        public final double foundEffect = tuned("tests.foundEffect", 0.04);

        /** The weight of the trapezoid that fits best. It is small since that is the best of thousands. */
        public final double trapezoid = tuned("tests.trapezoid", 0.002);

        /** A trapezoid builds over at least so many periods. A quicker rise is a jump, which the search finds. */
        public final int trapezoidRise = tuned("tests.trapezoidRise", 4);

        /** One that lasts has been seen for at least so many periods, so that the last few values cannot make it. */
        public final int trapezoidSeen = tuned("tests.trapezoidSeen", 8);

        /** One that ends spans at least so many periods, since a shorter one takes a single wild value for a change. */
        public final int trapezoidLength = tuned("tests.trapezoidLength", 12);

        /** It is measured from the mean of so many last values before the date, which is a year of months. */
        public final int trapezoidBase = tuned("tests.trapezoidBase", 12);

        /**
         * A finding is set against straight lines through so many last values before the change: a steep trend shows in
         * few, and a gentle one in many.
         */
        public final List<Integer> recentTrends = tuned("tests.recentTrends", List.of(12, 36));

        /** Such a line explains a difference if it accounts for this share of it. */
        public final double explained = tuned("tests.explained", 0.8);

        /** That line counts if its slope has this t statistic, which a drift seldom gives. */
        public final double steadyTrend = tuned("tests.steadyTrend", 8.0);

        /** The weight of the mean distance from the forecast, which catches a change of no listed shape. */
        public final double distance = tuned("tests.distance", 0.2);

        /** In real series the harmonic mean of those p-values is as rare as the least of so many independent ones. */
        public final double independentTests = tuned("tests.independentTests", 1.7);

        /**
         * The weights of the level's, the trend's and the joint test under a stated shape. A drift leaves a step
         * visible and hides a bend.
         */
        public final List<Double> stated = tuned("tests.stated", List.of(0.65, 0.25, 0.1));

        /** The number of independent tests that those three count for in real series. */
        public final double independentStated = tuned("tests.independentStated", 1.3);

        /**
         * After an earlier shift, or a run that was set aside up to the date, the shapes' variances are multiplied by
         * this. Real series that have shifted move more than their other periods show.
         */
        public final double afterShift = tuned("tests.afterShift", 1.25);
    }

    /** The forecast from the earlier periods. */
    public final class Forecast {
        /**
         * After a search the forecast starts before the candidates that hold all but this share of the weight, so that
         * it rests on no changed period.
         */
        public final double searchTail = tuned("forecast.searchTail", 0.025);

        /**
         * With small counts an error beyond this, in log odds, counts logarithmically: rare events seldom surge more
         * than twentyfold.
         */
        public final double surge = tuned("forecast.surge", 3.0);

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
        public final double factorAtDate = tuned("outliers.factorAtDate", 15.0);

        /** The most rounds of setting aside and refitting. A series that needs more is wild throughout. */
        public final int rounds = tuned("outliers.rounds", 6);

        /** Each side of each change keeps so many values, and a jump is measured between the means of so many. */
        public final int fewestKept = tuned("outliers.fewestKept", 4);

        /** A change that begins more than so many periods after the date is not taken for its effect. */
        public final int latestEffect = tuned("outliers.latestEffect", 12);

        /**
         * A run that is short enough to be an outlier counts as an effect only if it begins within so many periods of
         * the date. Later it is more likely a shock.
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
         * A long run that ends needs this many times the factor of one that lasts, since it could have had any length.
         */
        public final double anyLength = tuned("outliers.anyLength", 5.0);

        /**
         * Long runs are tried from so many of the largest jumps, since trying every start would take time in proportion
         * to n².
         */
        public final int jumpsTried = tuned("outliers.jumpsTried", 4);

        /**
         * The search is on the angular scale if counting gives at least this share of the noise. Other noise is more
         * even in log odds.
         */
        public final double mostlyCounting = tuned("outliers.mostlyCounting", 0.5);

        /**
         * A late move is a jump if this share of it came within two periods of its start. Otherwise it is part of a
         * change that was under way.
         */
        public final double abrupt = tuned("outliers.abrupt", 0.7);

        /** A late jump ends an effect if it goes against one that had at least this share of its size. */
        public final double undone = tuned("outliers.undone", 0.4);

        /** A run is part of a change if it lies within this share of its neighbours' distance from their midpoint. */
        public final double between = tuned("outliers.between", 0.75);
    }

    /** The stretches that the later periods are cut into. */
    public final class Course {
        /**
         * A further stretch must lower the weighted sum of squares by this many times log n. Schwarz's criterion counts
         * its level and its start as 2, and real noise has long tails.
         */
        public final double cutPenalty = tuned("course.cutPenalty", 3.0);

        /** A slope must lower it by this many times log n. */
        public final double slopePenalty = tuned("course.slopePenalty", 2.5);

        /**
         * Differences within about this share of the largest count as noise, since a reader would not tell them apart.
         */
        public final double grain = tuned("course.grain", 0.06);

        /**
         * This share of the variance of the average effect counts as noise in each period, so that a drift is not told
         * as a story.
         */
        public final double drift = tuned("course.drift", 0.5);

        /**
         * Intervals are widened as if forecast errors followed Student's t on so many degrees of freedom, since their
         * tails are long.
         */
        public final int tailFreedom = tuned("course.tailFreedom", 8);

        /**
         * The verdict may set the end of an interval only where the effect is at least this share of the interval's
         * half-width, since a forecast that says next to nothing cannot even give its sign.
         */
        public final double leastSupport = tuned("course.leastSupport", 0.05);

        /** The start of a stretch is quoted in its place only if it has so many periods. Fewer could be a slip. */
        public final int shortestStart = tuned("course.shortestStart", 3);

        /** The most stretches for each intervention. A sentence cannot hold more. */
        public final int mostStretches = tuned("course.mostStretches", 4);
    }

    /** The weights of controls, and the breaks that disqualify one. */
    public final class Controls {
        /** A control needs so many values on each side of the date to show how it moved. */
        public final int fewestOnASide = tuned("controls.fewestOnASide", 3);

        /**
         * So many periods of unrelated noise are added to a control's misses, so that a short or lucky overlap cannot
         * take all the weight.
         */
        public final double priorPeriods = tuned("controls.priorPeriods", 4.0);

        /** The controls' counting noise may bring a counterfactual at most this many times nearer to a bound. */
        public final double mostTowardBound = tuned("controls.mostTowardBound", 20.0);

        /** A break is this many standard deviations of the gap before it. A steady trend in the gap reaches √12. */
        public final double breakSize = tuned("controls.breakSize", 4.5);

        /** A break is also this many times the median control's move, so that a shock to all is none. */
        public final double breakApart = tuned("controls.breakApart", 4.0);

        /** A break needs so many values before it, to give the gap a standard deviation. */
        public final int fewestBeforeBreak = tuned("controls.fewestBeforeBreak", 6);

        /**
         * The gap's variance counts as at least this share of the binomial one, since small counts can repeat by
         * chance.
         */
        public final double leastNoise = tuned("controls.leastNoise", 0.25);

        /** A break so many periods before the date still passes into the effect. */
        public final int near = tuned("controls.near", 4);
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

        /**
         * A slope is taken from a unit's differences only if it has more than so many, and a loading is fitted to no
         * fewer rows.
         */
        public final int fewestForASlope = tuned("pools.fewestForASlope", 5);

        /**
         * The states that a unit's residuals may follow: white noise, autoregressions and random walks. The units
         * update the weights.
         */
        public final List<UnitStatePrior> states = tuned(
                "pools.states",
                List.of(
                        new UnitStatePrior(0, 0, 4),
                        new UnitStatePrior(0.3, 30, 1),
                        new UnitStatePrior(0.6, 3, 1),
                        new UnitStatePrior(0.8, 0.2, 2),
                        new UnitStatePrior(0.8, 10, 1),
                        new UnitStatePrior(1, 0.02, 2),
                        new UnitStatePrior(1, 0.15, 2),
                        new UnitStatePrior(1, 1, 1),
                        new UnitStatePrior(1, 10, 1)));

        /** The prior variances of a unit's own slope, over its short-term variance. */
        public final List<Double> slopeVariances = tuned("pools.slopeVariances", List.of(0.0, 0.003, 0.1, 3.0));

        /** The weights of those variances. Most units keep their distance from the others. */
        public final List<Double> slopeWeights = tuned("pools.slopeWeights", List.of(4.0, 1.0, 0.5, 0.1));

        /** The prior weights of the states and slopes count for so many units, so that a small pool still has them. */
        public final double priorUnits = tuned("pools.priorUnits", 2.0);

        /** The prior of a unit's σ² counts for so many rows, so that a single row is enough. */
        public final int priorRows = tuned("pools.priorRows", 4);

        /**
         * A walk loses a factor e for each such step variance in log odds, since near a bound the noise that it scales
         * with is vast.
         */
        public final double wideStep = tuned("pools.wideStep", 0.25);

        /** A slope loses a factor e for each such variance in log odds, which keeps it from running to a bound. */
        public final double steepSlope = tuned("pools.steepSlope", 0.02);

        /**
         * Without controls, walks get this many times their weight: a long forecast goes far more wrong by missing one
         * than by assuming one.
         */
        public final double walkOddsAlone = tuned("pools.walkOddsAlone", 20.0);

        /** A state with more than this persistence counts as drift when later periods are weighted. */
        public final double slowPersistence = tuned("pools.slowPersistence", 0.7);

        /** A drift is known far less well than noise: so many rows give it one degree of freedom. */
        public final double rowsPerFreedom = tuned("pools.rowsPerFreedom", 8.0);

        /** The least variance of a forecast's starting level, over the noise's, since no level is known exactly. */
        public final double startVariance = tuned("pools.startVariance", 0.05);

        /**
         * Counting noise is taken at the level of so many last periods before the change, which is a year of months.
         */
        public final int recentPeriods = tuned("pools.recentPeriods", 12);

        /**
         * A residual is halfway between linear and logarithmic at so many events, since the log of fewer is erratic.
         */
        public final double fewEvents = tuned("pools.fewEvents", 2.0);

        /** The prior standard deviation of a unit's loading on the period effects, around 1. */
        public final double loadingSpread = tuned("pools.loadingSpread", 0.5);

        /** Neighbouring rows are alike, so about this many count as one when a loading is fitted. */
        public final double dependence = tuned("pools.dependence", 3.0);

        /** The least loading. It is above 0 so that some shared movement can always meet the pool's average. */
        public final double leastLoading = tuned("pools.leastLoading", 0.02);

        /** The largest loading, beyond which a unit would magnify the error of the pool's forecast. */
        public final double mostLoading = tuned("pools.mostLoading", 3.0);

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
