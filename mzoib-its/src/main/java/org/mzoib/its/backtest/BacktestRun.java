package org.mzoib.its.backtest;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.InvalidInputException;
import org.mzoib.its.BacktestScore;
import org.mzoib.its.Its;
import org.mzoib.its.ItsResult;

/**
 * Runs every method in every window, as one batch.
 *
 * @param design adds to a window's analysis what is the same under every method
 * @param searched the number of periods among which the date is searched; 1 if it is known
 * @param direction 1 to plant rises, and −1 to plant falls
 */
public record BacktestRun(
        List<Window> windows, UnaryOperator<Its> design, int searched, int direction, InferenceOptions options) {
    /** Takes, by name, what selects each method, and the number of independent windows. */
    public List<BacktestScore> score(Map<String, UnaryOperator<Its>> methods, double independent) {
        List<List<WindowResult>> byWindow = options.execution().mapNested("windows", windows.size(), (index, inner) -> {
            InferenceOptions own = options.withSeed(
                            options.random("backtest seed", index).nextInt(Integer.MAX_VALUE))
                    .withExecution(inner);
            return methods.values().stream()
                    .map(method -> WindowResult.of(
                            windows.get(index),
                            window -> analyse(window, method, own),
                            direction,
                            options.random("backtest planting", index)))
                    .toList();
        });
        List<String> names = List.copyOf(methods.keySet());
        return IntStream.range(0, names.size())
                .mapToObj(i -> new OperatingCharacteristics(
                                byWindow.stream()
                                        .map(attempts -> attempts.get(i))
                                        .toList(),
                                independent,
                                options.alpha(),
                                windows.get(0).family().span())
                        .of(names.get(i)))
                .toList();
    }

    /** A method that serves no pool is fitted to the units' average, as in a comparison. */
    private ItsResult analyse(Window window, UnaryOperator<Its> method, InferenceOptions own) {
        own.execution().requireActive();
        Its its = design.apply(window.its(searched)).options(own);
        Its chosen = method.apply(its);
        return window.source().kind() == Untouched.Kind.SERIES || serves(chosen)
                ? chosen.run()
                : its.run().under(method);
    }

    private static boolean serves(Its its) {
        try {
            its.method();
            return true;
        } catch (InvalidInputException unserved) {
            return false;
        }
    }
}
