package org.mzoib.its.analysis;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.mzoib.api.AnalysisMethod;
import org.mzoib.api.DesignFeature;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.OutcomeScale;
import org.mzoib.core.margins.Margins;
import org.mzoib.its.Its;
import org.mzoib.its.ItsResult;
import org.mzoib.its.internal.MethodDescription;
import org.mzoib.its.method.BundledMethod;
import org.mzoib.its.method.MethodChoice;

/** Sets the bundled analyses side by side, and after them the methods of plugins. */
final class Comparer {

    private final List<AnalysisMethod> added;

    /** Takes the methods that are at hand. Of two with one name, the first counts. */
    Comparer(Stream<AnalysisMethod> methods) {
        Map<String, AnalysisMethod> byName = new TreeMap<>();
        methods.filter(method -> !(method instanceof BundledMethod))
                .forEach(method -> byName.putIfAbsent(method.name(), method));
        added = List.copyOf(byName.values());
    }

    /** The published procedure is left out where it does not serve the outcome. */
    private static Stream<Alternative.Method> bundled(OutcomeScale scale) {
        return Stream.of(Alternative.Method.values())
                .filter(row -> row != Alternative.Method.PAPER || Margins.builtInServe(scale));
    }

    List<String> names(OutcomeScale scale) {
        return Stream.concat(
                        bundled(scale).map(Alternative.Method::label),
                        added.stream().map(AnalysisMethod::name))
                .toList();
    }

    /**
     * One result under every method.
     *
     * @param harmonics those of the season that the default found, which the other methods were given; 0 for none
     */
    record Compared(List<Comparison> rows, int harmonics) {}

    Compared beside(ItsResult result) {
        Supplier<ItsResult> drifting =
                Suppliers.memoize(() -> atHand(result, "drifting").orElseGet(() -> result.under(its -> its)));
        int harmonics = harmonics(drifting);
        UnaryOperator<Its> seasonal = its -> harmonics > 0 ? its.season(harmonics) : its;
        Stream<Comparison> bundled = bundled(result.series().scale()).map(row -> switch (row) {
            case DRIFTING -> of(row.label(), drifting);
            case STEADY ->
                of(
                        row.label(),
                        () -> atHand(result, row.label())
                                .orElseGet(() -> drifting.get().steady().orElseThrow()));
            case CHAIN ->
                of(row.label(), () -> result.under(its -> seasonal.apply(its).method(MethodChoice.CHAIN)));
            case PAPER ->
                of(row.label(), () -> result.under(its -> seasonal.apply(its).paperPreset()));
            case LEAST_SQUARES ->
                attempt(
                        row.label(),
                        () -> new Comparison(
                                row.label(),
                                Optional.of(harmonics > 0 ? result.leastSquares(harmonics) : result.leastSquares()),
                                0,
                                Optional.empty()));
        });
        Stream<Comparison> plugins = added.stream()
                .map(method -> of(method.name(), () -> {
                    if (harmonics > 0 && method.serves().contains(DesignFeature.SEASON)) {
                        return result.under(its -> its.season(harmonics).method(method));
                    }
                    return method.equals(result.method()) ? result : result.under(its -> its.method(method));
                }));
        return new Compared(Stream.concat(bundled, plugins).toList(), harmonics);
    }

    private static int harmonics(Supplier<ItsResult> drifting) {
        try {
            return MethodDescription.of(drifting.get().fit()).harmonicsOfSeason();
        } catch (InvalidInputException | NotEstimableException refusal) {
            // The default's own row gives the reason.
            return 0;
        }
    }

    /** The result, if it is itself the analysis of this row. */
    private static Optional<ItsResult> atHand(ItsResult result, String row) {
        return Optional.of(result)
                .filter(found -> MethodDescription.of(found.fit()).comparedAs().equals(Optional.of(row)));
    }

    private static Comparison of(String name, Supplier<ItsResult> analysis) {
        return attempt(name, () -> {
            ItsResult found = analysis.get();
            return new Comparison(
                    name, Optional.of(found.headline()), found.fit().smallestPValue(), Optional.empty());
        });
    }

    private static Comparison attempt(String name, Supplier<Comparison> work) {
        try {
            return work.get();
        } catch (InvalidInputException refusal) {
            return new Comparison(name, Optional.empty(), 0, Optional.of(refusal.notice()));
        } catch (NotEstimableException refusal) {
            return new Comparison(name, Optional.empty(), 0, Optional.of(refusal.notice()));
        }
    }
}
