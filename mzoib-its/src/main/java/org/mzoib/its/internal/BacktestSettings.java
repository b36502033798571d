package org.mzoib.its.internal;

import java.util.List;

/** The settings that a backtest has beyond those of its analysis. */
public final class BacktestSettings {
    public static final Setting.Group ALL = new Setting.Group();

    public static final Setting<List<String>> METHODS = ALL.repeatable("method", "NAME", MethodSettings.METHOD.help());
    public static final Setting<Integer> WINDOWS =
            ALL.of("windows", 200, "N", "How many interventions to pretend. Default: 200.");
    public static final Setting<Integer> BEFORE =
            ALL.optional("before", Integer.class, "N", "The periods before each pretended date. Default: it varies.");
    public static final Setting<Integer> AFTER =
            ALL.optional("after", Integer.class, "N", "The periods from it on. Give both or neither.");
    public static final Setting<String> DIRECTION = ALL.text(
            "direction",
            "rise|fall|found",
            "Which way planted changes go; found is that of the real effect. Default: toward the middle of the range, or a fall if it has none.");

    private BacktestSettings() {}
}
