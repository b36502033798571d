package org.mzoib.its.seam;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleBiFunction;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Question;
import org.mzoib.its.Covariate;
import org.mzoib.its.Series;

/**
 * One series as a method sees it.
 *
 * @param fitted whether a period lies outside every phase-in
 * @param columns each covariate's column by its name
 */
record UnitView(
        String name,
        Series series,
        List<Integer> changePoints,
        IntPredicate fitted,
        Map<String, ToDoubleBiFunction<Series, Integer>> columns)
        implements Question.Unit {

    /** Each covariate as numbers. */
    static Map<String, ToDoubleBiFunction<Series, Integer>> columns(List<Series> all) {
        Function<Series, List<String>> kinds = series -> series.covariates().stream()
                .map(each -> each.name() + each.isNumeric())
                .toList();
        if (all.stream().map(kinds).distinct().count() > 1) {
            throw new InvalidInputException(
                    "unlike_control", "Every unit needs the same covariates, in the same order.");
        }
        Map<String, ToDoubleBiFunction<Series, Integer>> columns = new LinkedHashMap<>();
        for (int i = 0; i < all.get(0).covariates().size(); i++) {
            int index = i;
            Function<Series, Covariate> own = series -> series.covariates().get(index);
            Covariate first = own.apply(all.get(0));
            if (first.isNumeric()) {
                columns.put(first.name(), (series, period) -> own.apply(series).number(period - 1));
            }
            all.stream()
                    .flatMap(series -> own.apply(series).categories().stream())
                    .distinct()
                    .skip(1)
                    .forEach(category -> columns.put(
                            first.termName(category),
                            (series, period) ->
                                    own.apply(series).category(period - 1).equals(category) ? 1 : 0));
        }
        return columns;
    }

    boolean isObserved(int period) {
        return series.isObserved(period) && fitted.test(period);
    }

    @Override
    public double value(int period) {
        return isObserved(period) ? series.value(period) : Double.NaN;
    }

    @Override
    public double denominator(int period) {
        return isObserved(period) ? series.denominator(period) : Double.NaN;
    }

    @Override
    public double covariate(String covariate, int period) {
        ToDoubleBiFunction<Series, Integer> column = columns.get(covariate);
        if (column == null) {
            throw new IllegalArgumentException("There is no covariate '" + covariate + "' among " + columns.keySet());
        }
        return isObserved(period) ? column.applyAsDouble(series, period) : Double.NaN;
    }
}
