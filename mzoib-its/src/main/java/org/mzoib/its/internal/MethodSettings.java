package org.mzoib.its.internal;

import org.mzoib.inference.Criterion;
import org.mzoib.inference.Trend;

/** The settings that choose a method, or that only some methods take. */
public final class MethodSettings {
    public static final Setting.Group ALL = new Setting.Group();

    public static final Setting<String> METHOD = ALL.text(
            "method",
            "NAME",
            "background (default), chain, least-squares, or one that 'mzoib plugins' lists. A backtest takes several.");
    public static final Setting<String> BACKGROUND = ALL.text(
            "background",
            "drifting|steady",
            "Whether the series may wander by itself. Default: drifting. Not with {copula}, {variance} or {preset}.");
    public static final Setting<Trend> TREND = ALL.of(
            "trend",
            Trend.AUTO,
            "auto|line|none",
            "How the earlier trend goes on: as far as the data bear it out (default), in full, or only as a drift.");
    public static final Setting<Boolean> KEEP_UNUSUAL =
            ALL.flag("keepUnusual", "Set no period aside as a slip or a shock.");
    public static final Setting<String> PRESET = ALL.text(
            "preset",
            "paper",
            "The published procedure: {margin zoib} {variance bootstrap} {criterion cbic}. Explicit options override it.");
    public static final Setting<String> MARGIN = ALL.text(
            "margin",
            "NAME",
            "auto (default) or a plugin's. Proportions and scores: zoib (the paper's), linked or beta-binomial. Counts: negative-binomial or poisson. Measurements: gamma or normal.");
    public static final Setting<String> COPULA = ALL.text(
            "copula",
            "NAME|auto",
            "Use the copula chain with this family (gaussian, auto, or one that 'mzoib plugins' lists).");
    public static final Setting<String> VARIANCE = ALL.text(
            "variance", "NAME", "Use the copula chain with bootstrap-t, bootstrap, hac, or a plugin's estimator.");
    public static final Setting<Criterion> CRITERION = ALL.of(
            "criterion", Criterion.LIKELIHOOD, "NAME", "How a search chooses: likelihood (default), cbic or caic.");

    private MethodSettings() {}
}
