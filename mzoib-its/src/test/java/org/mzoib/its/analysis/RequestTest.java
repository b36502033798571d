package org.mzoib.its.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.mzoib.api.Execution;
import org.mzoib.api.InferenceOptions;
import org.mzoib.its.Fixtures;
import org.mzoib.its.Its;
import org.mzoib.its.Series;
import org.mzoib.its.study.Scenario;

class RequestTest {
    private static final Scenario SCENARIO =
            Scenario.of(40, Fixtures.gaussian(0.3)).levelChange(0.5);
    private static final Request REQUEST = Request.defaults()
            .intervention("21")
            .estimation(Estimation.defaults().variance("bootstrap-t"))
            .options(Fixtures.QUICK);

    private static Series series(int index) {
        return SCENARIO.simulate(1, index).get(0);
    }

    @Test
    void aRequestGivesWhatTheBuilderDoesAndRecordsItself() {
        Analysis analysis = REQUEST.phaseIn(2).analyse(Data.of("y", series(0)));
        assertThat(analysis.result().levelChanges())
                .isEqualTo(Its.of(series(0))
                        .intervention(21)
                        .phaseIn(2)
                        .variance("bootstrap-t")
                        .options(Fixtures.QUICK)
                        .run()
                        .levelChanges());
        assertThat(analysis.provenance().given())
                .isEqualTo(Map.of(
                        "intervention", List.of("21"), "phaseIn", 2, "variance", "bootstrap-t", "replicates", 99));
    }

    @Test
    void unitsArriveInOrderAndOneFailureStopsNoOther() {
        List<String> arrived = new ArrayList<>();
        Overview overview = REQUEST.analyseUnits(
                Data.of("y", Map.of("c", series(0), "b", series(1).head(22), "a", series(2))),
                UnitOutcome::unit,
                arrived::add);
        assertThat(arrived).containsExactly("a", "b", "c");
        assertThat(overview.units())
                .extracting(unit ->
                        unit.failure().map(failure -> failure.notice().code()).orElse(""))
                .containsExactly("", "too_few_observations", "");
    }

    @Test
    void cancellationReachesInsideAUnit() {
        AtomicInteger asked = new AtomicInteger();
        InferenceOptions options =
                Fixtures.QUICK.withExecution(Execution.threads(1).withCancellation(() -> asked.incrementAndGet() > 20));
        assertThatThrownBy(() -> REQUEST.options(options).analyseUnits(Data.of("y", series(0))))
                .isInstanceOf(CancellationException.class);
    }
}
