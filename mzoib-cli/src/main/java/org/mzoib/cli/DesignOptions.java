package org.mzoib.cli;

import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.InvalidInputException;
import org.mzoib.cli.input.Names;
import org.mzoib.cli.output.Fields;
import org.mzoib.inference.Criterion;
import org.mzoib.its.Impact;
import org.mzoib.its.Its;
import org.mzoib.its.TimeScale;
import picocli.CommandLine.Option;

/** The shape of an interrupted time series. */
final class DesignOptions {
    @Option(
            names = "--intervention",
            paramLabel = "WHEN",
            description = "The first period after the change, spelled as in the file."
                    + " A date inside a period means that period. Repeatable.")
    List<String> interventions = new ArrayList<>();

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
    @Nullable
    Criterion criterion;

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

    /** Refuses what is wrong whatever the file holds. */
    void check() {
        if (interventions.isEmpty() && window == null && interventionColumn == null) {
            throw new InvalidInputException("Say when the change came, with --intervention WHEN,"
                    + " --change-window FROM..TO or --intervention-column COL.");
        }
        if (interventionColumn != null && (!interventions.isEmpty() || window != null)) {
            throw new InvalidInputException("--intervention-column cannot be combined with"
                    + " --intervention or --change-window. Give one of them.");
        }
        if ((group == null) != (treated == null)) {
            throw new InvalidInputException("A controlled study needs both --group COL and --treated VALUE.");
        }
        if (window != null && windowEnds().size() != 2) {
            throw new InvalidInputException(
                    "--change-window " + Names.quote(window) + " needs the form FROM..TO, such as 2010-01..2011-01.");
        }
        shape(Its.of(0));
    }

    List<String> windowEnds() {
        return Splitter.on("..").omitEmptyStrings().splitToList(Strings.nullToEmpty(window));
    }

    /** Applies the settings that need no calendar. */
    Its shape(Its its) {
        Its shaped = withPlateau(its, plateau)
                .timeScale(timeScale)
                .impact(impact)
                .phaseIn(phaseIn)
                .season(harmonics);
        return seasonLength == null ? shaped : shaped.seasonLength(seasonLength);
    }

    static Its withPlateau(Its its, @Nullable String plateau) {
        if (plateau == null) {
            return its;
        }
        Integer periods = Ints.tryParse(plateau);
        if (periods == null && !plateau.equalsIgnoreCase("auto")) {
            throw new InvalidInputException(
                    "--plateau takes a number of periods, or auto, not " + Names.quote(plateau) + ".");
        }
        return periods == null ? its.searchedPlateau() : its.plateau(periods);
    }

    Fields fields() {
        return new Fields()
                .put("intervention", interventions)
                .put("interventionColumn", interventionColumn)
                .put("changeWindow", window)
                .put("timeScale", Procedure.label(timeScale))
                .put("impact", Procedure.label(impact))
                .put("phaseIn", phaseIn)
                .put("plateau", plateau)
                .put("covariates", DataOptions.columns(covariates))
                .put("season", harmonics)
                .put("seasonLength", seasonLength)
                .put("group", group)
                .put("treated", treated)
                .put("placebo", placebos);
    }
}
