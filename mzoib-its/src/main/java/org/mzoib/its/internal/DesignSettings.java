package org.mzoib.its.internal;

import java.util.List;
import org.mzoib.api.Link;
import org.mzoib.its.Impact;
import org.mzoib.its.TimeScale;

/** The settings of a request that hold under every method. */
public final class DesignSettings {
    public static final Setting.Group ALL = new Setting.Group();

    public static final Setting<List<String>> INTERVENTION = ALL.repeatable(
            "intervention",
            "WHEN",
            "The first period after the change, spelled as in the file. A date inside a period means that period. Repeatable.");
    public static final Setting<Window> CHANGE_WINDOW = ALL.optional(
            "changeWindow",
            Window.class,
            "FROM..TO",
            "Search these periods, both ends included, for the change point.");
    public static final Setting<TimeScale> TIME_SCALE =
            ALL.of("timeScale", TimeScale.LINEAR, "linear|log", "The scale of the trend. Default: linear.");
    public static final Setting<Link> LINK = ALL.optional(
            "link",
            Link.class,
            "log|identity",
            "The scale of a measurement's model. Default: log if every value is positive.");
    public static final Setting<Impact> IMPACT =
            ALL.of("impact", Impact.BOTH, "both|level|trend", "What the intervention may change. Default: both.");
    public static final Setting<Integer> PHASE_IN =
            ALL.of("phaseIn", 0, "N", "Leave out N periods from the change on.");
    public static final Setting<String> PLATEAU =
            ALL.text("plateau", "N|auto", "The effect grows for N periods and then levels off; auto searches for N.");
    public static final Setting<Integer> SEASON =
            ALL.of("season", 0, "K", "Adjust for the year (for daily data, the week) with K pairs of harmonics.");
    public static final Setting<Double> SEASON_LENGTH = ALL.optional(
            "seasonLength", Double.class, "N", "The periods in a season, where the calendar does not say.");
    public static final Setting<List<String>> PLACEBO =
            ALL.repeatable("placebo", "WHEN", "Also test a pretended intervention in the earlier period. Repeatable.");
    public static final Setting<String> LABEL =
            ALL.text("label", "TEXT", "What sentences and plots call the outcome. Default: its columns' names.");
    public static final Setting<Double> PER = ALL.optional(
            "per",
            Double.class,
            "N",
            "Print rates for each N units of exposure, or proportions for each N cases, such as 1000.");
    public static final Setting<String> UNITS =
            ALL.text("units", "TEXT", "What the exposure or the measurement is in, such as 'bed days' or 'minutes'.");
    public static final Setting<Boolean> SENSITIVITY =
            ALL.flag("sensitivity", "Also show the effect under other assumptions, side by side.");
    public static final Setting<String> NAME =
            ALL.text("name", "TEXT", "What sentences and plots call the intervention, such as 'the new checklist'.");
    public static final Setting<String> FINAL = ALL.text(
            "final",
            "WHEN",
            "The last period of a study that is looked at as its data arrive. Earlier looks are interim, and need stronger evidence.");
    public static final Setting<Window> EFFECT_OVER = ALL.optional(
            "effectOver",
            Window.class,
            "FROM..TO",
            "The periods whose mean effect the headline gives, fixed in advance. +1..+12 counts from the change.");
    public static final Setting<String> EFFECT_AT = ALL.text(
            "effectAt", "WHEN", "The one period whose effect the headline gives. +12 is the twelfth from the change.");
    /** The plateau that is searched for. */
    public static final String SEARCHED = "auto";

    public record Window(String from, String to) {
        @Override
        public String toString() {
            return from + ".." + to;
        }
    }

    private DesignSettings() {}
}
