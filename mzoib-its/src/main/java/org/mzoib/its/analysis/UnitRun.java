package org.mzoib.its.analysis;

import com.google.common.hash.Hashing;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.NotEstimableException;
import org.mzoib.its.Effect;

/** Analyses many units in parallel, and hands each on as soon as its turn comes. */
final class UnitRun<T> {
    /** So many units, evenly spread, tell what change a typical one could have shown. */
    private static final int SAMPLE = 200;

    private final Pipeline pipeline;
    private final Function<UnitOutcome, T> convert;
    private final Consumer<T> receiver;
    private final Map<Integer, T> waiting = new HashMap<>();
    private int delivered;

    UnitRun(Pipeline pipeline, Function<UnitOutcome, T> convert, Consumer<T> receiver) {
        this.pipeline = pipeline;
        this.convert = convert;
        this.receiver = receiver;
    }

    Overview over(Data data, InferenceOptions options) {
        int stride = 1 + (data.units().size() - 1) / SAMPLE;
        List<Overview.Kept> kept = options.execution()
                .mapNested("units", data.units().size(), (index, inner) -> {
                    Data.Unit unit = data.units().get(index);
                    return analyse(
                            index,
                            index % stride == 0,
                            unit,
                            options.withSeed(seed(options.seed(), unit.name())).withExecution(inner));
                });
        return new Overview(pipeline.run, pipeline.estimation.methodName(), kept, data, options);
    }

    /** It depends on no other unit, and has few enough digits to pass unharmed through JSON and spreadsheets. */
    private static long seed(long seed, String unit) {
        return Hashing.murmur3_128()
                        .newHasher()
                        .putLong(seed)
                        .putString(unit, StandardCharsets.UTF_8)
                        .hash()
                        .asLong()
                >>> 33;
    }

    private Overview.Kept analyse(int index, boolean sampled, Data.Unit unit, InferenceOptions options) {
        Analysis analysis;
        try {
            analysis = pipeline.analyse(unit, options);
        } catch (InvalidInputException refusal) {
            return fail(index, unit, options.seed(), Failure.of(refusal));
        } catch (NotEstimableException refusal) {
            return fail(index, unit, options.seed(), Failure.of(refusal));
        }
        deliver(index, new UnitOutcome(unit.name(), options.seed(), Optional.of(analysis), Optional.empty()));
        return Overview.Kept.of(unit.name(), analysis, analysis.ownNotices, sampled);
    }

    private Overview.Kept fail(int index, Data.Unit unit, long seed, Failure failure) {
        deliver(index, new UnitOutcome(unit.name(), seed, Optional.empty(), Optional.of(failure)));
        return new Overview.Kept(
                new UnitSummary(unit.name(), seed, Optional.empty(), Optional.of(failure), List.of()),
                List.of(),
                Optional.empty(),
                Optional.empty(),
                Effect.UNKNOWN,
                List.of(),
                Optional.empty(),
                Double.NaN);
    }

    private void deliver(int index, UnitOutcome outcome) {
        T converted = convert.apply(outcome);
        synchronized (waiting) {
            waiting.put(index, converted);
            for (; waiting.containsKey(delivered); delivered++) {
                receiver.accept(waiting.remove(delivered));
            }
        }
    }
}
