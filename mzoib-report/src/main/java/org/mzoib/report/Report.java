package org.mzoib.report;

import java.util.List;
import org.mzoib.core.outcome.Families;
import org.mzoib.its.ItsResult;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.analysis.BacktestResult;
import org.mzoib.its.analysis.Overview;

/**
 * An interrupted time series result in every form. The framework implements this interface, and may add methods to it.
 */
public interface Report extends Output {
    /** One unit's analysis. */
    static Report of(Analysis analysis) {
        return of(analysis, FrontEnd.PLAIN);
    }

    /** The report of one analysis, with settings in a front end's words. */
    static Report of(Analysis analysis, FrontEnd frontEnd) {
        return new AnalysisReport(analysis, frontEnd);
    }

    /**
     * Any result of an {@code Its}, whose outcome is called "the proportion", "the count" or the like.
     * {@link Analysis#of} gives it another name.
     *
     * @since 0.3
     */
    static Report of(ItsResult result) {
        return of(Analysis.of(
                "the " + Families.of(result.series().scale()).words().value(), result));
    }

    /** Many units' results. */
    static Report of(Overview overview) {
        return of(overview, FrontEnd.PLAIN);
    }

    /** The report of many units, with settings in a front end's words. */
    static Report of(Overview overview, FrontEnd frontEnd) {
        return new OverviewReport(overview, frontEnd);
    }

    /**
     * A backtest.
     *
     * @since 0.3
     */
    static Report of(BacktestResult result) {
        return of(result, FrontEnd.PLAIN);
    }

    /**
     * The report of a backtest, with settings in a front end's words.
     *
     * @since 0.3
     */
    static Report of(BacktestResult result, FrontEnd frontEnd) {
        return new BacktestReport(result, frontEnd);
    }

    /** The opening sentences. The first says what was found, and can stand alone. */
    List<String> finding();

    /** The tables of the text output. */
    List<Table> tables();

    /**
     * The series with its fit and counterfactual; for many units, their series and a forest plot; for a backtest, false
     * alarms and power.
     */
    String svg();

    /** One page that needs no other file, and no network. */
    String html();
}
