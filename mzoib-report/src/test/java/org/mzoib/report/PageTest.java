package org.mzoib.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mzoib.report.Examples.JANUARY;
import static org.mzoib.report.Examples.UNDATED;

import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.mzoib.its.Its;
import org.mzoib.its.Series;
import org.mzoib.its.analysis.Data;
import org.mzoib.report.plot.EffectPlot;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

/** The HTML report and its plot. */
class PageTest {
    private static final String MARKUP = "<b>x</b>";
    private static final Report SEARCHED =
            Report.of(UNDATED.changeWindow("2020-11", "2021-03").label(MARKUP).analyse(Examples.one("rise")));

    @Test
    void theReportIsSelfContainedAndEscaped() {
        assertThat(SEARCHED.html().replace("http://www.w3.org/2000/svg", ""))
                .doesNotContain("http", "src=", "href=", "<script", MARKUP, "NaN")
                .contains(
                        "<h1>Did &lt;b&gt;x&lt;/b&gt; change?</h1>",
                        "<h3>Search</h3>",
                        "<h3>Methods</h3>",
                        "and the searched candidates, were averaged",
                        "<h3>References</h3>",
                        "Harvey AC (1989). Forecasting",
                        "Under other assumptions",
                        "OLS, Newey-West");
    }

    @Test
    void thePlotIsWellFormedWithAPointForEachPeriod() throws Exception {
        Document plot = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(SEARCHED.svg())));
        assertThat(plot.getElementsByTagName("circle").getLength()).isEqualTo(24 + 1); // One is in the legend.
        assertThat(plot.getDocumentElement().getTextContent())
                .contains(
                        MARKUP,
                        "Intervention, most likely January 2021",
                        "Search window",
                        "Expected without the change, with 95% range",
                        "40%");
    }

    @Test
    void manyUnitsGetAnOverview() {
        assertThat(Report.of(JANUARY.analyseUnits(Examples.units("rise", "flat")))
                        .html())
                .contains("changed in 1 of 2 units", "Difference in percentage points", ">rise</text>");
    }

    @Test
    void aPoolGetsAPlotOfItsUnits() {
        assertThat(Report.of(UNDATED.analyse(Examples.staggered())).html())
                .contains("Best guess, in the light of the others", "averaged over 3 units, by months since the change")
                .doesNotContain("NaN");
    }

    @Test
    void theSentenceComesFirstThenThePlotAndTheParagraphAndLastTheAppendix() {
        assertThat(SEARCHED.html())
                .containsSubsequence(
                        "rose and stayed higher",
                        "<svg",
                        "It averaged",
                        "slope (points a year)",
                        "Difference in each month (points)",
                        "Events more or fewer than expected",
                        "Technical appendix",
                        "We analysed",
                        "Ye et al., as published",
                        "Ye, Cruz, Wang and Yu");
    }

    /**
     * Its axis is the one thing that shows the total: 12 months of 400 cases, about 16 points up, are some 750 events.
     */
    @Test
    void theRunningTotalCountsEvents() {
        String panel = EffectPlot.addedUp(Examples.inJanuary("rise")).draw().orElseThrow();
        assertThat(panel).contains(">800</text>").doesNotContain(">1500</text>");
    }

    @Test
    void aBandThatLeavesThePlotSaysSo() {
        Series shortHistory = Series.of(IntStream.range(0, 90)
                .mapToDouble(t -> 0.4 + 0.01 * Math.sin(t * t))
                .toArray());
        assertThat(Report.of(Its.of(shortHistory).intervention(9).run()).svg())
                .contains("The range goes on beyond the plot");
        assertThat(Report.of(Examples.inJanuary("rise")).svg()).doesNotContain("beyond the plot");
    }

    @Test
    void aLongListOfUnitsIsFoldedBehindTheClearest() {
        Map<String, Series> units = IntStream.range(0, 45)
                .boxed()
                .collect(Collectors.toMap(i -> "unit " + i, i -> Examples.series(i == 30 ? "rise" : "flat")));
        assertThat(Report.of(JANUARY.analyseUnits(Data.of("uptake", units)))
                        .html()
                        .replaceAll("<td[^>]*>", ""))
                .containsSubsequence(
                        "The 15 clearest units",
                        "<tbody>\n<tr>unit 30</td>rose</td>",
                        "cannot tell",
                        "<details><summary>45 rows");
    }

    /** The fitted line has a piece on each side of the gap, and one after the change. */
    @Test
    void theLineIsBrokenAtALabelledGap() {
        Series whole = Examples.series("rise");
        Series holed = Series.of(IntStream.rangeClosed(1, 24)
                        .mapToDouble(t -> t >= 4 && t <= 7 ? Double.NaN : whole.value(t))
                        .toArray())
                .on(Examples.MONTHS);
        Data empty = Data.of("uptake", holed);
        Data excluded = new Data(
                "uptake",
                empty.units(),
                List.of(),
                empty.provenance().with(Map.of(), Map.of("exclude", List.of("2020-04..2020-07"))));
        ToLongFunction<String> fittedLines = svg ->
                svg.lines().filter(line -> line.contains("stroke=\"#0072B2\"")).count() - 1;
        assertThat(fittedLines.applyAsLong(SEARCHED.svg())).isEqualTo(2);
        assertThat(Report.of(Examples.JANUARY.analyse(excluded)).svg())
                .contains(">Left out<")
                .matches(svg -> fittedLines.applyAsLong(svg) == 3);
        assertThat(Report.of(Examples.JANUARY.analyse(empty)).svg()).contains(">No values<");
    }
}
