package org.mzoib.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mzoib.report.Examples.JANUARY;
import static org.mzoib.report.Examples.UNDATED;

import java.io.StringReader;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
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
                        "<h2>Search</h2>",
                        "<h2>Methods</h2>",
                        "over the searched candidates",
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
                .contains(MARKUP, "Change point 2021-01", "Search window", "Forecast, with 95% prediction band", "40%");
    }

    @Test
    void manyUnitsGetAnOverview() {
        assertThat(Report.of(JANUARY.analyseUnits(Examples.units("rise", "flat")))
                        .html())
                .contains("2 of 2 units could be analysed", "Difference in percentage points", ">rise</text>");
    }

    @Test
    void aPoolGetsAPlotOfItsUnits() {
        assertThat(Report.of(UNDATED.analyse(Examples.staggered())).html())
                .contains("Shrunken estimate", "averaged over 3 units, by periods since the change")
                .doesNotContain("NaN");
    }
}
