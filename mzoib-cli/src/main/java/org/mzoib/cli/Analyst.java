package org.mzoib.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.NotEstimableException;
import org.mzoib.cli.input.Calendar;
import org.mzoib.cli.input.Column;
import org.mzoib.cli.input.Dataset;
import org.mzoib.cli.input.Missing;
import org.mzoib.cli.input.Names;
import org.mzoib.cli.input.Selection;
import org.mzoib.cli.output.Analysis;
import org.mzoib.inference.Criterion;
import org.mzoib.its.Diagnostics;
import org.mzoib.its.Its;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Series;

/** Takes some rows of a file through to a finished analysis. Many threads may share it. */
record Analyst(Dataset data, String outcome, DesignOptions design, UnaryOperator<Its> method, Criterion criterion) {
    Analysis analyse(int[] rows, InferenceOptions options) {
        List<String> warnings = new ArrayList<>();
        List<Missing> missing = new ArrayList<>();
        Calendar calendar = data.calendar(rows);
        List<Selection.Unit> groups = groups(rows);
        Function<Selection.Unit, Series> read = group -> {
            Dataset.ReadSeries series = data.series(group.rows(), calendar);
            String whose = groups.size() > 1 ? group.name() + ": " : "";
            series.warnings().forEach(warning -> warnings.add(whose + warning));
            series.missing().forEach(each -> missing.add(new Missing(whose + each.at(), each.mark())));
            return series.series();
        };
        Its its = Its.of(read.apply(groups.get(0)));
        for (Selection.Unit control : groups.subList(1, groups.size())) {
            its = its.control(control.name(), read.apply(control));
        }
        its = withDates(
                method.apply(design.shape(its)).options(options),
                calendar,
                groups.get(0).rows(),
                warnings::add);
        List<Integer> placeboPeriods = design.placebos.stream()
                .map(text -> calendar.periodOf("--placebo", text, note -> {}))
                .toList();

        ItsResult result = its.run();
        Diagnostics diagnostics = result.diagnostics();
        warnings.addAll(result.warnings());
        warnings.addAll(diagnostics.advice());
        List<Analysis.Placebo> placebos = placeboPeriods.stream()
                .map(period -> placebo(result, period, warnings::add))
                .toList();
        return new Analysis(
                outcome,
                groups.get(0).name(),
                result,
                design.timeScale,
                criterion,
                result.averageEffect(),
                diagnostics,
                placebos,
                missing,
                warnings);
    }

    /** The treated series' rows, and then each control's. */
    private List<Selection.Unit> groups(int[] rows) {
        if (design.group == null || design.treated == null) {
            return List.of(new Selection.Unit("", rows));
        }
        Column column = data.table().column(design.group);
        Arrays.stream(rows)
                .filter(row -> column.cell(row).isEmpty())
                .findFirst()
                .ifPresent(row -> {
                    throw column.error(row, "names no group. Fill it in, or remove the row.");
                });
        List<Selection.Unit> groups = Selection.by(List.of(column), rows);
        String treated = Selection.match(
                groups.stream().map(Selection.Unit::name).toList(),
                design.treated,
                data.table().file() + ": --treated " + Names.quote(design.treated) + " is not in the column "
                        + Names.quote(column.name()) + ". ");
        if (groups.size() < 2) {
            throw column.error(
                    rows[0], "is the only group, so there is no control series. Leave out --group and --treated.");
        }
        return groups.stream()
                .sorted(Comparator.comparing(group -> !group.name().equals(treated)))
                .toList();
    }

    private Its withDates(Its undated, Calendar calendar, int[] treatedRows, Consumer<String> notes) {
        Its its = undated;
        for (String when : design.interventions) {
            its = its.intervention(calendar.periodOf("--intervention", when, notes));
        }
        if (design.interventionColumn != null) {
            its = its.intervention(
                    ownDate(data.table().column(design.interventionColumn), calendar, treatedRows, notes));
        }
        List<String> ends = design.windowEnds();
        return ends.isEmpty()
                ? its
                : its.changeWindow(
                        calendar.periodOf("--change-window", ends.get(0), note -> {}),
                        calendar.lastPeriodOf("--change-window", ends.get(1)));
    }

    /** The date may stand in every row of a unit, or in only some. */
    private static int ownDate(Column column, Calendar calendar, int[] rows, Consumer<String> notes) {
        int[] filled = Arrays.stream(rows).filter(row -> !column.isMissing(row)).toArray();
        if (filled.length == 0) {
            throw column.error(
                    rows[0], "gives no intervention date, and no other row of this series does. Fill one in.");
        }
        Arrays.stream(filled)
                .filter(row -> !column.cell(row).equals(column.cell(filled[0])))
                .findFirst()
                .ifPresent(row -> {
                    throw column.error(
                            row,
                            "differs from the series' earlier date, " + Names.quote(column.cell(filled[0]))
                                    + ". The column must give each series one date.");
                });
        try {
            return calendar.periodOf("The intervention date", column.cell(filled[0]), notes);
        } catch (InvalidInputException unreadable) {
            throw column.error(
                    filled[0],
                    "is not a period of this series. Write it like "
                            + calendar.timeline().label(1) + ".");
        }
    }

    private static Analysis.Placebo placebo(ItsResult result, int period, Consumer<String> warnings) {
        try {
            ItsResult pretended = result.placebo(period);
            String at = result.series().timeline().label(period);
            if (pretended.anyChangeTest().pValue()
                    < result.inference().options().alpha()) {
                warnings.accept("The placebo at " + at
                        + " finds a change where there was no intervention. The earlier trend may"
                        + " not be as steady as the model assumes, which weakens the main result.");
            }
            return new Analysis.Placebo(at, Optional.of(pretended), "");
        } catch (NotEstimableException reason) {
            String at = result.series().timeline().label(period);
            warnings.accept("The placebo at " + at + " cannot be estimated. " + reason.getMessage());
            return new Analysis.Placebo(at, Optional.empty(), String.valueOf(reason.getMessage()));
        }
    }
}
