package org.mzoib.its.method;

import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleBiFunction;
import org.mzoib.api.Question;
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
