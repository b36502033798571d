package org.mzoib.its.design;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import org.mzoib.api.InvalidInputException;
import org.mzoib.its.Covariate;
import org.mzoib.its.Series;

/** Covariates as numbers, with a column for each category but the first. */
public final class CovariateColumns {
    private CovariateColumns() {}

    /** By name, each column as a function of a series and a period. */
    public static Map<String, ToDoubleBiFunction<Series, Integer>> of(List<Series> all) {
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
}
