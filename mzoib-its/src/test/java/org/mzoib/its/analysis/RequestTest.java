package org.mzoib.its.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.api.Execution;
import org.mzoib.api.InferenceOptions;
import org.mzoib.its.Fixtures;
import org.mzoib.its.Its;
import org.mzoib.its.ItsResult;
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

    @Test
    void theTypicalDetectableChangeIsTheMedianOfEveryUnitOrOfAnEvenSample() {
        Request plain = Request.defaults()
                .intervention("21")
                .estimation(Estimation.defaults().method("least-squares"));
        Map<String, Series> units = new TreeMap<>();
        IntStream.range(0, 201).forEach(i -> units.put("u" + (1000 + i), series(i)));
        double[] own = units.values().stream()
                .mapToDouble(each -> plain.analyse(Data.of("y", each)).result().detectableChange())
                .toArray();
        assertThat(plain.analyseUnits(Data.of("y", units)).typicalDetectableChange())
                .isEqualTo(IntStream.rangeClosed(0, 100)
                        .mapToDouble(i -> own[2 * i])
                        .sorted()
                        .toArray()[50]);
        units.remove("u1200");
        assertThat(plain.analyseUnits(Data.of("y", units)).typicalDetectableChange())
                .isEqualTo(Arrays.stream(own, 0, 200).sorted().toArray()[100]);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 7, 20})
    void countsThatNeverVaryHaveNoDirection(double events) {
        double[] numerators = new double[40];
        double[] denominators = new double[40];
        Arrays.fill(numerators, events);
        Arrays.fill(denominators, 20);
        ItsResult result = Its.of(Series.ofCounts(numerators, denominators))
                .intervention(21)
                .run();
        assertThat(result.verdict().direction()).isZero();
    }

    @ParameterizedTest
    @ValueSource(doubles = {40, 60})
    void anExactFitLeavesNoResidualsToTest(double later) {
        double[] events =
                IntStream.range(0, 40).mapToDouble(i -> i < 20 ? 40 : later).toArray();
        double[] cases = DoubleStream.generate(() -> 100).limit(40).toArray();
        assertThat(Its.of(Series.ofCounts(events, cases))
                        .intervention(21)
                        .run()
                        .diagnostics()
                        .ljungBox()
                        .pValue())
                .isNaN();
    }
}
