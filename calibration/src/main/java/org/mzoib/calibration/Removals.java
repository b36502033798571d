package org.mzoib.calibration;

import java.util.List;

/** The parts of the default method, each with what switches it off. */
final class Removals {
    private Removals() {}

    static List<Removal> of(Ablation.Part part) {
        return switch (part) {
            case GRID ->
                List.of(
                        Removal.ofEntry("White noise", "structures", 0),
                        Removal.ofEntry("ρ = 0.3", "structures", 1),
                        Removal.ofEntry("ρ = 0.6", "structures", 2),
                        Removal.ofEntry("ρ = 0.85", "structures", 3),
                        Removal.ofEntry("The slow drift", "structures", 4),
                        Removal.ofEntry("The middle drift", "structures", 5),
                        Removal.ofEntry("The fast drift", "structures", 6),
                        Removal.ofEntry("r = 4", "varianceRatios", 1),
                        Removal.ofEntry("r = 25", "varianceRatios", 2),
                        Removal.ofEntry("The small season", "seasonSizes", 1),
                        Removal.ofEntry("The large season", "seasonSizes", 2),
                        Removal.ofEntry("The small trend", "trendVariances", 1),
                        Removal.ofEntry("The middle trend", "trendVariances", 2),
                        Removal.ofEntry("The large trend", "trendVariances", 3),
                        Removal.of("Harmonics beyond two", "prior.harmonics=2"),
                        Removal.of("`harmonicDecay`", "prior.harmonicDecay=0"),
                        Removal.of("The binomial kind's weights", "prior.mostlyCounting=2"));
            case RULES ->
                List.of(
                        Removal.of("`fewestEvents`", "response.fewestEvents=0"),
                        Removal.of("`neighbours`", "response.neighbours=0"),
                        Removal.of("`wilder`", "tests.wilder=1"),
                        Removal.of("The builds", "tests.builds=1e-30"),
                        Removal.of("The late steps", "tests.lateSteps=1e-30"),
                        Removal.of("The bend", "tests.bend=1e-30"),
                        Removal.of("The trapezoid", "tests.trapezoid=1e-300"),
                        Removal.of("Found effects in the test", "tests.foundEffect=1e-300"),
                        Removal.of("The long tail", "tests.tailWeight=1e-300"),
                        Removal.of("`afterOutlier`", "tests.afterOutlier=1"),
                        Removal.of("`trendReach`", "forecast.trendReach=1e9"),
                        Removal.of("`priorPeriods`", "forecast.priorPeriods=0"),
                        Removal.of("`afterDisturbance`", "forecast.afterDisturbance=1"),
                        Removal.of("The search for disturbances", "outliers.rounds=0"),
                        Removal.of("`factorAtDate`", "outliers.factorAtDate=1000"),
                        Removal.of("`between`", "outliers.between=0"),
                        Removal.of("`anyLength`", "outliers.anyLength=1"),
                        Removal.of("`jumpsTried`", "outliers.jumpsTried=0"));
            case COURSE ->
                List.of(
                        Removal.of("The penalty beyond Schwarz's", "course.penalty=2"),
                        Removal.of("A lower penalty for slopes", "course.slopePenalty=3"),
                        Removal.of("`latestBrief`", "outliers.latestBrief=12"),
                        Removal.of("`drift`", "course.drift=0"),
                        Removal.of("`mostStretches`", "course.mostStretches=1000"),
                        Removal.of("`abrupt`", "outliers.abrupt=-1e9"),
                        Removal.of("`undone`", "outliers.undone=1e9"));
            case CONTROLS ->
                List.of(
                        Removal.of("The screen for breaks", "controls.breakSize=1e9"),
                        Removal.of("`breakApart`", "controls.breakApart=0"),
                        Removal.of("The placebo check", "controls.fewestPlacebos=1000000"),
                        Removal.of("`borrowedPeriods`", "controls.borrowedPeriods=0"),
                        Removal.of("`mostLeverage`", "controls.mostLeverage=1e30"),
                        Removal.of("`mostTowardBound`", "controls.mostTowardBound=1e9"));
            case POOLS ->
                List.of(
                        Removal.of("`smallUnit`", "pools.smallUnit=1e-9"),
                        Removal.of("`borrowedDifferences`", "pools.borrowedDifferences=1e-9"),
                        Removal.of("`largestDifference`", "pools.largestDifference=1e9"),
                        Removal.of("`wideStep`", "pools.wideStep=1e9"),
                        Removal.of("`driftOdds`", "prior.driftOdds=1"),
                        Removal.of("`rowsPerFreedom`", "pools.rowsPerFreedom=1"),
                        Removal.of("`fewEvents`", "pools.fewEvents=1e-6"),
                        Removal.of("`loadingSpread`", "pools.loadingSpread=1e-6"),
                        Removal.of("`mostLost`", "pools.mostLost=0.999"));
        };
    }
}
