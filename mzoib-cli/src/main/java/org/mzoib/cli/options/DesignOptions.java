package org.mzoib.cli.options;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mzoib.inference.Criterion;
import org.mzoib.io.Reading;
import org.mzoib.its.Impact;
import org.mzoib.its.TimeScale;
import org.mzoib.its.analysis.Request;
import org.mzoib.its.internal.Names;
import org.mzoib.its.internal.Phrases;
import picocli.CommandLine.Option;

/** The shape of an interrupted time series. */
public final class DesignOptions {
    @Option(
            names = "--intervention",
            paramLabel = "WHEN",
            description = "The first period after the change, spelled as in the file."
                    + " A date inside a period means that period. Repeatable.")
    List<String> interventions = new ArrayList<>();

    @Option(
            names = "--name",
            paramLabel = "TEXT",
            description = "What sentences and plots call the intervention, such as 'the new checklist'.")
    @Nullable
    String name;

    @Option(
            names = "--final",
            paramLabel = "WHEN",
            description =
                    "The last period of a study that is looked at as its data arrive. Earlier looks are interim, and need stronger evidence.")
    @Nullable
    String finalPeriod;

    @Option(
            names = "--intervention-column",
            paramLabel = "COL",
            description = "A column that gives each unit its own date.")
    @Nullable
    String interventionColumn;

    @Option(
            names = "--change-window",
            paramLabel = "FROM..TO",
            description = "Search these periods, both ends included, for the change point.")
    @Nullable
    String window;

    @Option(
            names = "--criterion",
            paramLabel = "NAME",
            description = "How a search chooses: likelihood (default), cbic or caic.")
    public @Nullable Criterion criterion;

    @Option(names = "--time-scale", paramLabel = "linear|log", description = "The scale of the trend. Default: linear.")
    TimeScale timeScale = TimeScale.LINEAR;

    @Option(
            names = "--impact",
            paramLabel = "both|level|trend",
            description = "What the intervention may change. Default: both.")
    Impact impact = Impact.BOTH;

    @Option(names = "--phase-in", paramLabel = "N", description = "Leave out N periods from the change on.")
    int phaseIn;

    @Option(
            names = "--plateau",
            paramLabel = "N|auto",
            description = "The effect grows for N periods and then levels off; auto searches for N.")
    @Nullable
    String plateau;

    @Option(
            names = "--covariate",
            paramLabel = "COL",
            description = "Adjust the mean for a numeric or categorical column. Repeatable.")
    List<String> covariates = new ArrayList<>();

    @Option(
            names = "--season",
            paramLabel = "K",
            description = "Adjust for the year (for daily data, the week) with K pairs of harmonics.")
    int harmonics;

    @Option(
            names = "--season-length",
            paramLabel = "N",
            description = "The periods in a season, where the calendar does not say.")
    @Nullable
    Double seasonLength;

    @Option(names = "--pool", paramLabel = "COL", description = "One result for all the units in this column.")
    @Nullable
    String pool;

    @Option(
            names = "--group",
            paramLabel = "COL",
            description = "The column that tells the treated series from its controls.")
    @Nullable
    String group;

    @Option(
            names = "--treated",
            paramLabel = "VALUE",
            description = "The treated series; the other values of --group are controls.")
    @Nullable
    String treated;

    @Option(
            names = "--placebo",
            paramLabel = "WHEN",
            description = "Also test a pretended intervention in the earlier period. Repeatable.")
    List<String> placebos = new ArrayList<>();

    /** Adds the columns that the design reads. */
    public Reading columns(Reading reading) {
        if ((group == null) != (treated == null)) {
            throw Usage.refusal("A controlled study needs both {group COL} and {treated VALUE}.");
        }
        return new Given<>(reading)
                .each(DataOptions.columns(covariates), Reading::covariate)
                .set(interventionColumn, Reading::interventionColumn)
                .set(pool, Reading::pool)
                .set(group, (next, column) -> next.group(column, requireNonNull(treated)))
                .built();
    }

    public Request request() {
        return new Given<>(Request.defaults()
                        .timeScale(timeScale)
                        .impact(impact)
                        .phaseIn(phaseIn)
                        .season(harmonics))
                .each(interventions, Request::intervention)
                .set(window, DesignOptions::withWindow)
                .set(
                        plateau,
                        (request, text) -> plateau(text).map(request::plateau).orElseGet(request::searchedPlateau))
                .set(seasonLength, Request::seasonLength)
                .each(placebos, Request::placebo)
                .set(name, Request::name)
                .set(finalPeriod, Request::finalPeriod)
                .built();
    }

    private static Request withWindow(Request request, String window) {
        List<String> ends = Phrases.ends(window);
        if (ends.size() != 2 || ends.contains("")) {
            throw Usage.refusal(
                    "{changeWindow} %s needs the form FROM..TO, such as 2010-01..2011-01.", Names.quote(window));
        }
        return request.changeWindow(ends.get(0), ends.get(1));
    }

    /** The periods until a plateau; empty if they are to be searched for. */
    public static Optional<Integer> plateau(String text) {
        Integer periods = Ints.tryParse(text);
        if (periods == null && !text.equalsIgnoreCase("auto")) {
            throw Usage.refusal("{plateau} takes a number of periods, or auto, not %s.", Names.quote(text));
        }
        return Optional.ofNullable(periods);
    }
}
