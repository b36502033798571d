package org.mzoib.report;

import static org.mzoib.report.Examples.JANUARY;
import static org.mzoib.report.Examples.UNDATED;
import static org.mzoib.report.Examples.one;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.api.Observations;
import org.mzoib.api.Part;
import org.mzoib.inference.Criterion;
import org.mzoib.its.Covariate;
import org.mzoib.its.Impact;
import org.mzoib.its.Series;
import org.mzoib.its.TimeScale;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.analysis.Data;
import org.mzoib.its.analysis.Estimation;
import org.mzoib.its.analysis.Provenance;
import org.mzoib.its.analysis.RegressionRequest;
import org.mzoib.its.analysis.Rows;

/** Whole outputs, each of which was read before it was approved. */
class ApprovedOutputsTest {
    private static final Estimation HAC = Estimation.defaults().variance("hac");

    private static Analysis analysis(String name) {
        return switch (name) {
            case "rise" -> JANUARY.sensitivity(true).analyse(one("rise"));
            case "fall" -> JANUARY.placebo("2020-07").placebo("2020-02").analyse(one("fall"));
            case "no-change" -> JANUARY.analyse(one("flat"));
            case "several" ->
                UNDATED.intervention("2020-09").intervention("2021-05").analyse(one("withdrawn"));
            case "controls" -> JANUARY.analyse(Examples.controlled());
            case "common-pool" -> JANUARY.analyse(Examples.common());
            case "staggered-pool" -> UNDATED.analyse(Examples.staggered());
            case "search" ->
                UNDATED.changeWindow("2020-12", "2021-02").impact(Impact.LEVEL).analyse(one("rise"));
            case "steady-plateau" ->
                JANUARY.searchedPlateau()
                        .impact(Impact.TREND)
                        .estimation(Estimation.defaults().background("steady"))
                        .analyse(one("levelling"));
            case "adjusted" ->
                JANUARY.phaseIn(2).plateau(4).season(2).timeScale(TimeScale.LOG).analyse(Data.of("uptake", adjusted()));
            case "no-margin" -> JANUARY.sensitivity(true).analyse(Data.of("uptake", endingInZeros()));
            case "paper" ->
                UNDATED.changeWindow("2020-12", "2021-02")
                        .estimation(Estimation.defaults().preset(Estimation.Preset.PAPER))
                        .analyse(one("small"));
            case "chain" ->
                UNDATED.changeWindow("2020-12", "2021-02")
                        .estimation(Estimation.defaults()
                                .copula("frank")
                                .margin("linked")
                                .criterion(Criterion.CAIC))
                        .analyse(one("small"));
            case "chain-controls" -> JANUARY.estimation(HAC.copula("auto")).analyse(Examples.controlled());
            case "independent" ->
                JANUARY.season(1)
                        .estimation(HAC.copula("independence").margin("beta-binomial"))
                        .analyse(one("fall"));
            case "count" -> JANUARY.units("calls").analyse(Data.of("demand", Examples.events("flat")));
            case "rate" -> JANUARY.units("bed days").analyse(Data.of("falls", Examples.rates("fall")));
            case "log-measurement" ->
                JANUARY.units("minutes")
                        .analyse(Data.of("the wait", Examples.measurements("fall", share -> 60 * share)));
            case "plain-measurement" ->
                JANUARY.units("\u00a3")
                        .analyse(Data.of("the balance", Examples.measurements("rise", share -> 1e6 * (share - 0.4))));
            case "score" -> JANUARY.analyse(Data.of("satisfaction", Examples.scores("rise")));
            default -> throw new IllegalArgumentException(name);
        };
    }

    /** Bare shares, with a gap and a covariate. */
    private static Series adjusted() {
        double[] shares = Examples.series("rise").values();
        shares[4] = Double.NaN;
        return Series.of(shares).on(Examples.MONTHS).with(staff());
    }

    private static Covariate staff() {
        return Covariate.numeric(
                "staff", IntStream.range(0, 24).mapToDouble(t -> t * 7 % 5).toArray());
    }

    private static Series endingInZeros() {
        Series rise = Examples.series("rise");
        return Series.of(IntStream.rangeClosed(1, 24)
                        .mapToDouble(t -> t < 13 ? rise.value(t) : 0)
                        .toArray())
                .on(Examples.MONTHS);
    }

    private static void verifyText(String name, Analysis analysis) throws IOException {
        Approved.verify(name + ".txt", Report.of(analysis).text());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"rise", "fall", "no-change", "several", "controls", "common-pool", "staggered-pool", "chain"})
    void textAndJson(String name) throws IOException {
        Analysis analysis = analysis(name);
        verifyText(name, analysis);
        Approved.verify(name + ".json", Report.of(analysis).json());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"search", "steady-plateau", "adjusted", "no-margin", "paper", "chain-controls", "independent"})
    void text(String name) throws IOException {
        verifyText(name, analysis(name));
    }

    @ParameterizedTest
    @ValueSource(strings = {"count", "rate", "log-measurement", "plain-measurement", "score"})
    void otherKindsOfOutcome(String name) throws IOException {
        verifyText(name, analysis(name));
    }

    @Test
    void manyUnits() throws IOException {
        Data units = Data.of(
                "uptake",
                Map.of(
                        "rise", Examples.series("rise"),
                        "flat", Examples.series("flat"),
                        "zeros", endingInZeros(),
                        "short", Examples.series("fall").head(14)));
        Approved.verify(
                "units.txt",
                Report.of(JANUARY.sensitivity(true).analyseUnits(units)).text());
    }

    @Test
    void aBacktest() throws IOException {
        Report report = Report.of(Examples.backtest());
        Approved.verify("backtest.txt", report.text());
        Approved.verify("backtest.csv", report.csv());
    }

    @Test
    void aGeneralRegression() throws IOException {
        Rows rows = new Rows(
                "uptake",
                Observations.of(Examples.series("flat").values()),
                List.of(staff()),
                List.of(),
                List.of(),
                Provenance.of("memory", () -> ""));
        Approved.verify(
                "regression.txt",
                Output.of(
                                RegressionRequest.defaults()
                                        .terms(Part.MEAN, "staff")
                                        .estimation(HAC)
                                        .analyse(rows),
                                FrontEnd.PLAIN)
                        .text());
    }
}
