package org.mzoib.cli;

import com.google.common.hash.Hashing;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.Execution;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.NotEstimableException;
import org.mzoib.cli.input.Selection;
import org.mzoib.cli.output.Analysis;
import org.mzoib.cli.output.Destination;
import org.mzoib.cli.output.Fields;
import org.mzoib.cli.output.ItsJson;
import org.mzoib.cli.output.Json;
import org.mzoib.cli.output.Provenance;
import org.mzoib.cli.output.UnitSummary;

/** Analyses many units on all cores, and hands on their JSON in order as soon as each one's turn comes. */
final class Units {
    private final Analyst analyst;
    private final InferenceOptions options;
    private final Provenance provenance;
    private final List<String> fileWarnings;
    private final @Nullable Destination json;
    private final Map<Integer, String> waiting = new HashMap<>();
    private int written;

    /** Takes a destination only if JSON is wanted. */
    Units(Analyst analyst, InferenceOptions options, Provenance provenance, @Nullable Destination json) {
        this.analyst = analyst;
        this.options = options;
        this.provenance = provenance;
        this.fileWarnings = analyst.data().warnings();
        this.json = json;
    }

    List<UnitSummary> analyse(List<Selection.Unit> units) {
        return options.execution().map("units", units.size(), index -> analyse(index, units.get(index)));
    }

    /** It depends on no other unit, and has few enough digits to pass unharmed through JSON and spreadsheets. */
    static long seed(long seed, String unit) {
        return Hashing.murmur3_128()
                        .newHasher()
                        .putLong(seed)
                        .putString(unit, StandardCharsets.UTF_8)
                        .hash()
                        .asLong()
                >>> 33;
    }

    private UnitSummary analyse(int index, Selection.Unit unit) {
        long seed = seed(options.seed(), unit.name());
        Analysis analysis;
        try {
            analysis = analyst.analyse(unit.rows(), options.withSeed(seed).withExecution(Execution.threads(1)));
        } catch (InvalidInputException | NotEstimableException refusal) {
            Failure failure = Failure.of(refusal);
            emit(index, unit, () -> failure.fields().put("seed", seed));
            return new UnitSummary(unit.name(), failure.status(), failure.reason(), seed, Optional.empty(), List.of());
        }
        emit(index, unit, () -> ItsJson.of(analysis.withFirst(fileWarnings), provenance));
        return UnitSummary.of(unit.name(), analysis);
    }

    private void emit(int index, Selection.Unit unit, Supplier<Fields> record) {
        if (json == null) {
            return;
        }
        String line = Json.line(new Fields().put("unit", unit.name()).putAll(record.get()));
        synchronized (waiting) {
            waiting.put(index, line);
            for (; waiting.containsKey(written); written++) {
                json.write(waiting.remove(written));
            }
        }
    }
}
