package org.mzoib.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mzoib.api.AnalysisMethod;
import org.mzoib.api.Estimate;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.MethodFit;
import org.mzoib.api.Question;
import org.mzoib.api.WeightedPeriods;
import org.mzoib.its.Its;
import org.mzoib.its.ItsResult;
import org.mzoib.its.analysis.Analysis;

/** Reports of results that no request made, and of a method that gives the least it may. */
class AnyMethodTest {
    private record Fixed(double effect, double pValue) implements AnalysisMethod, MethodFit {
        @Override
        public String name() {
            return "fixed";
        }

        @Override
        public MethodFit fit(Question question, InferenceOptions options) {
            return this;
        }

        @Override
        public Estimate difference(WeightedPeriods periods) {
            return new Estimate(effect, effect - 0.03, effect + 0.03);
        }

        @Override
        public String description() {
            return "We <guessed>.";
        }
    }

    private static final Its AT_FIVE = Its.of(0.2, 0.3, 0.2, 0.3, 0.4, 0.5, 0.4, 0.5)
            .intervention(5)
            .options(InferenceOptions.defaults().withReplicates(39));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    0.2 | 0.01 | After the intervention in period 5, the proportion rose: from period 5 on it was on average 20.0 percentage points higher | where 25.0% was expected
    -0.1 | 0.04 | After the intervention in period 5, the proportion fell: from period 5 on it was on average 10.0 percentage points lower | where 55.0% was expected
    0.02 | 0.2 | The data cannot tell whether the proportion changed after the intervention in period 5 | 2.0 percentage points higher than the 43.0% expected
    """)
    void theOpeningFollowsTheMethodsTestAndEffect(double effect, double p, String start, String size) {
        assertThat(String.join(
                        " ",
                        Report.of(AT_FIVE.method(new Fixed(effect, p)).run()).finding()))
                .startsWith(start)
                .contains("t averaged 45.0%", size, "the fixed method, a plugin");
    }

    @Test
    void itsDescriptionIsInThePageAndItsRowInTheComparison() {
        Report report = Report.of(AT_FIVE.method(new Fixed(0.2, 0.01)).run());
        assertThat(report.html())
                .contains(
                        "using the fixed method. We &lt;guessed&gt;.",
                        "whose false alarms mzoib has not measured: fixed.")
                .doesNotContain("NaN", "log odds");
    }

    @Test
    void aBareResultReadsAsTheRequestsDoes() {
        ItsResult result = Its.of(Examples.series("rise")).intervention(13).run();
        assertThat(Report.of(Analysis.of("uptake", result)).finding())
                .isEqualTo(Report.of(Examples.inJanuary("rise")).finding());
        assertThat(Report.of(result).finding().get(0))
                .startsWith("After the intervention in January 2021, the proportion rose and stayed higher");
    }
}
