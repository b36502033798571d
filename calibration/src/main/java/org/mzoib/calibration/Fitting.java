package org.mzoib.calibration;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Joiner;
import com.google.common.base.Splitter;
import com.google.common.collect.Maps;
import com.google.common.math.Quantiles;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.mzoib.inference.background.NoiseKind;
import org.mzoib.its.structural.Calibration;
import org.mzoib.its.structural.StructuralMethod;
import org.mzoib.its.structural.shapes.VerdictScale;

/** Fits the numbers of a calibration that come from real series: the prior's weights, and then the verdict's scale. */
final class Fitting {

    /**
     * The share of untouched windows that are taken to hold a real change near the date. Units do have local
     * interventions, and over half as many windows show a jump or a hump that no background could explain.
     */
    static final double REAL_CHANGES = 0.01;

    /** Weights or a scale with fewer windows than this keep the values that they have. */
    static final int FEWEST_WINDOWS = 50;

    private final Calibration flat;
    private final Map<VerdictScale, List<Experiment>> untouched;
    private final List<PriorWeights.Likelihoods> likelihoods;

    /** Draws so many windows from each panel. The shipped weights and scales play no part in what is fitted to them. */
    Fitting(List<Panel> panels, int windows, long seed) {
        untouched = Maps.toMap(EnumSet.allOf(VerdictScale.class), scale -> untouched(scale, panels, windows, seed));
        if (requireNonNull(untouched.get(VerdictScale.DRIFTING)).isEmpty()) {
            throw new IllegalArgumentException(
                    "No panel has a unit that varies over 24 periods or more. The folder needs a CSV file for each panel, with the columns unit, period, events and cases.");
        }
        Calibration start = new Calibration();
        for (NoiseKind noise : NoiseKind.values()) {
            for (String table : PriorWeights.TABLES) {
                start = start.with(noise.weightsName(table), Collections.nCopies(size(start, table), 1.0));
            }
        }
        flat = start;
        likelihoods = Stream.concat(
                        likelihoods(requireNonNull(untouched.get(VerdictScale.DRIFTING)), flat),
                        likelihoods(requireNonNull(untouched.get(VerdictScale.POOLED)), flat)
                                .filter(each -> each.noise() == NoiseKind.POOLED))
                .toList();
    }

    private static Stream<PriorWeights.Likelihoods> likelihoods(List<Experiment> untouched, Calibration flat) {
        return Experiment.runAll(
                untouched,
                flat,
                (experiment, result) ->
                        PriorWeights.Likelihoods.of(experiment.group(), StructuralMethod.evidence(result)))
                .stream();
    }

    /** The analyses that a scale is fitted to. */
    private static List<Experiment> untouched(VerdictScale scale, List<Panel> panels, int windows, long seed) {
        return switch (scale) {
            case DRIFTING -> Scenario.UNTOUCHED.experiments(panels, windows, seed);
            case POOLED -> Scenario.POOLED.experiments(panels, windows, seed);
            case STEADY -> Simulation.ASSUMED_STEADY.experiments(5 * windows, seed);
        };
    }

    private static int size(Calibration calibration, String table) {
        return ((List<?>) calibration.value(NoiseKind.BINOMIAL.weightsName(table))).size();
    }

    /** A line for each kind of noise, with the windows that its weights rest on. */
    List<String> basis() {
        return Stream.of(NoiseKind.values())
                .map(noise -> {
                    long windows = likelihoods.stream()
                            .filter(each -> each.noise() == noise)
                            .count();
                    return noise.weightsName("*") + ": " + windows + " windows"
                            + (windows < FEWEST_WINDOWS ? ", too few, so these weights stay as they are" : "");
                })
                .toList();
    }

    /** The calibration that some of the panels give. */
    Calibration on(Predicate<String> panels) {
        int[] sizes = PriorWeights.TABLES.stream()
                .mapToInt(table -> size(flat, table))
                .toArray();
        Calibration fitted = new Calibration();
        for (NoiseKind noise : NoiseKind.values()) {
            List<PriorWeights.Likelihoods> own = likelihoods.stream()
                    .filter(each -> panels.test(each.panel()) && each.noise() == noise)
                    .toList();
            double[][] weights = PriorWeights.of(own, sizes);
            for (int table = 0; table < sizes.length && own.size() >= FEWEST_WINDOWS; table++) {
                fitted = fitted.with(noise.weightsName(PriorWeights.TABLES.get(table)), rounded(weights[table]));
            }
        }
        for (Map.Entry<VerdictScale, List<Experiment>> each : untouched.entrySet()) {
            List<Experiment> own = each.getValue().stream()
                    .filter(one -> panels.test(one.group()))
                    .toList();
            fitted = own.size() < FEWEST_WINDOWS ? fitted : rescaled(fitted, each.getKey(), own);
        }
        return fitted;
    }

    /** A calibration with one of the verdict's scales fitted to some analyses of series to which nothing was done. */
    static Calibration rescaled(Calibration calibration, VerdictScale scale, List<Experiment> untouched) {
        List<Double> logFactors = Experiment.runAll(
                untouched,
                calibration,
                (experiment, result) -> StructuralMethod.evidence(result).logFactor());
        return calibration.with(
                scale.key(), knots(Doubles.toArray(logFactors), scale == VerdictScale.STEADY ? 0 : REAL_CHANGES));
    }

    /** The log factors that the verdict's rates of some series exceed, once a share of the largest are left out. */
    static List<Double> knots(double[] logFactors, double leftOut) {
        return rounded(VerdictScale.RATES.stream()
                .mapToDouble(rate -> Quantiles.scale(10_000)
                        .index((int) Math.round(10_000 * (1 - rate) * (1 - leftOut)))
                        .compute(logFactors))
                .toArray());
    }

    /** To three decimals. */
    private static List<Double> rounded(double[] values) {
        return Arrays.stream(values)
                .mapToObj(value -> Math.rint(value * 1e3) / 1e3)
                .toList();
    }

    /** The fitted numbers of a calibration, as the file that the method reads them from. */
    static String properties(Calibration fitted) {
        StringBuilder text = new StringBuilder("# Written by calibration/run fit.\n");
        fitted.values().forEach((name, value) -> {
            if (name.startsWith("weights.") || name.startsWith("verdict.")) {
                text.append(name)
                        .append('=')
                        .append(Joiner.on(' ').join((List<?>) value))
                        .append('\n');
            }
        });
        return text.toString();
    }

    /** The calibration that the method would have with such a file. */
    static Calibration read(String properties) {
        String settings = properties.substring(properties.indexOf('\n') + 1);
        return Removal.with(
                new Calibration(),
                Splitter.on('\n').omitEmptyStrings().withKeyValueSeparator('=').split(settings));
    }
}
