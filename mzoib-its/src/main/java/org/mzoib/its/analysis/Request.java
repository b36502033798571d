package org.mzoib.its.analysis;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Link;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.inference.Plugins;
import org.mzoib.its.Impact;
import org.mzoib.its.Its;
import org.mzoib.its.TimeScale;
import org.mzoib.its.internal.Choices;
import org.mzoib.its.internal.DesignSettings;
import org.mzoib.its.internal.Setting;

/**
 * An interrupted time series analysis, described apart from its data: the recommended way in. Dates are text, spelled
 * as the data spell them. Each setting returns a new instance; {@link Its} says more of what each means.
 */
public final class Request {
    final Choices choices;
    final Context context;

    private Request(Choices choices, Context context) {
        this.choices = choices;
        this.context = context;
    }

    /** The default analysis. It still needs a date, unless the data give each unit its own. */
    public static Request defaults() {
        return new Request(Choices.of(DesignSettings.ALL), new Context());
    }

    /** Adds an intervention, by the first period after the change. */
    public Request intervention(String when) {
        return new Request(choices.plus(DesignSettings.INTERVENTION, List.of(when)), context);
    }

    /** Searches these periods, both included, for the change point. */
    public Request changeWindow(String from, String to) {
        return with(DesignSettings.CHANGE_WINDOW, new DesignSettings.Window(from, to));
    }

    /** Sets the scale of time. */
    public Request timeScale(TimeScale timeScale) {
        return with(DesignSettings.TIME_SCALE, timeScale);
    }

    /**
     * Sets the scale of a measurement's model. By default it is the log scale if every value is positive.
     *
     * @since 0.4
     */
    public Request link(Link link) {
        return with(DesignSettings.LINK, link);
    }

    /** Sets what an intervention may change. */
    public Request impact(Impact impact) {
        return with(DesignSettings.IMPACT, impact);
    }

    /** Leaves out this many periods from each change point on. */
    public Request phaseIn(int periods) {
        return with(DesignSettings.PHASE_IN, periods);
    }

    /** Lets the effect grow for this many periods and then stay where it is. */
    public Request plateau(int periods) {
        return with(DesignSettings.PLATEAU, Integer.toString(periods));
    }

    /** Lets the effect grow and then level off, at a time that is searched for. */
    public Request searchedPlateau() {
        return with(DesignSettings.PLATEAU, DesignSettings.SEARCHED);
    }

    /** Adjusts for the calendar's cycle with this many pairs of sines and cosines. */
    public Request season(int harmonics) {
        return with(DesignSettings.SEASON, harmonics);
    }

    /** Sets the number of periods in a cycle. */
    public Request seasonLength(double periods) {
        return with(DesignSettings.SEASON_LENGTH, periods);
    }

    /** Also tests a pretended intervention in the earlier period. Call it again for another. */
    public Request placebo(String when) {
        return new Request(choices.plus(DesignSettings.PLACEBO, List.of(when)), context);
    }

    /** Sets whether every output compares the effect under other assumptions. The report of one unit always does. */
    public Request sensitivity(boolean wanted) {
        return with(DesignSettings.SENSITIVITY, wanted);
    }

    /** Sets what sentences and plots call the outcome. */
    public Request label(String outcome) {
        return with(DesignSettings.LABEL, outcome);
    }

    /**
     * Prints rates for so many units of exposure, or proportions for so many cases. It changes no figure in JSON or
     * CSV.
     *
     * @since 0.4
     */
    public Request per(double amount) {
        if (!(amount > 0 && amount <= 1e15)) {
            throw new InvalidInputException(Notice.of(
                            "out_of_range",
                            "A rate is printed for a positive amount, such as 1000, not for " + amount + ".")
                    .about(DesignSettings.PER.name()));
        }
        return with(DesignSettings.PER, amount);
    }

    /**
     * Sets what the exposure or the measurement is in, such as "bed days" or "minutes".
     *
     * @since 0.4
     */
    public Request units(String units) {
        return with(DesignSettings.UNITS, units);
    }

    /**
     * Sets what sentences and plots call the intervention.
     *
     * @since 0.3
     */
    public Request name(String intervention) {
        return with(DesignSettings.NAME, intervention);
    }

    /**
     * Declares that the study is looked at as its data arrive, until this period.
     *
     * @since 0.3
     */
    public Request finalPeriod(String when) {
        return with(DesignSettings.FINAL, when);
    }

    /**
     * Fixes in advance the periods whose mean effect the headline gives, both included. "+1" and "+12" are the first
     * and the twelfth from the change.
     *
     * @since 0.4
     */
    public Request effectOver(String from, String to) {
        return with(DesignSettings.EFFECT_OVER, new DesignSettings.Window(from, to));
    }

    /**
     * Fixes in advance the one period whose effect the headline gives, as a date or as in "+12".
     *
     * @since 0.4
     */
    public Request effectAt(String when) {
        return with(DesignSettings.EFFECT_AT, when);
    }

    /** Sets the method. */
    public Request estimation(Estimation estimation) {
        return new Request(choices, context.changed(next -> next.estimation = estimation));
    }

    /** Sets where the method's names are looked up. The default is {@link Plugins#installed()}. */
    public Request plugins(Plugins plugins) {
        return new Request(choices, context.changed(next -> next.plugins = () -> plugins));
    }

    /** Sets the replicates, lag, confidence level, seed, threads, progress and cancellation. */
    public Request options(InferenceOptions options) {
        return new Request(choices, context.changed(next -> next.options = options));
    }

    /**
     * Analyses data that hold one unit.
     *
     * @throws InvalidInputException if the data or the settings are wrong
     * @throws NotEstimableException if the data cannot answer the question
     */
    public Analysis analyse(Data data) {
        if (data.units().size() != 1) {
            throw new InvalidInputException(
                    "conflicting_settings",
                    "The data hold " + data.units().size() + " units. Analyse each of them, or select one.");
        }
        return new Pipeline(choices, context, data).analyse(data.units().get(0), context.options);
    }

    /**
     * Analyses each unit on its own, in parallel. A unit that fails gets its reason, and stops no other. Each unit's
     * seed derives from the request's and from its name.
     *
     * @throws InvalidInputException if the settings are wrong for every unit
     */
    public Overview analyseUnits(Data data) {
        return analyseUnits(data, unit -> "", ignored -> {});
    }

    /**
     * Analyses every unit, and hands on each one's whole analysis, which an overview does not keep.
     *
     * @param convert turns an outcome into what is wanted of it, on the thread that computed it
     * @param receiver gets those one at a time, in the units' order
     */
    public <T> Overview analyseUnits(Data data, Function<UnitOutcome, T> convert, Consumer<T> receiver) {
        return new UnitRun<>(new Pipeline(choices, context, data), convert, receiver).over(data, context.options);
    }

    private <T> Request with(Setting<T> key, T value) {
        return new Request(choices.with(key, value), context);
    }

    @Override
    public String toString() {
        return "Request" + choices + " by " + context.estimation;
    }
}
