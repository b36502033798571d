package org.mzoib.its.internal;

import java.util.List;
import java.util.Optional;
import org.mzoib.api.MethodFit;
import org.mzoib.core.Margin;
import org.mzoib.inference.Coefficient;
import org.mzoib.its.Verdict;

/** How a fit is spoken of, beyond its description and its facts. The defaults suit a method that says nothing more. */
public interface MethodDescription {
    /** The description of the fit that a result holds. */
    static MethodDescription of(MethodFit fit) {
        return ((Source) fit).methodDescription();
    }

    /** A fit that has a description, as each that a result holds does. */
    interface Source {
        MethodDescription methodDescription();
    }

    /** The method, as words that follow "using". */
    String approach();

    /** The row of a comparison that this very fit can stand in. */
    default Optional<String> comparedAs() {
        return Optional.empty();
    }

    /** The harmonics that would give another method the season that this fit found by itself; 0 if it found none. */
    default int harmonicsOfSeason() {
        return 0;
    }

    /** What the counterfactual assumes, as words that follow "expected". */
    default String expectation() {
        return "without the intervention";
    }

    /** A sentence that the opening must not be read without. */
    default Optional<String> caveat() {
        return Optional.empty();
    }

    /** What the effects set against the counterfactual. */
    default Mean mean() {
        return Mean.OBSERVED;
    }

    /** Whether the mean and the standard deviation on each side are a model's, and not the values' own. */
    default boolean fitsSpread() {
        return false;
    }

    default List<Coefficient> coefficients() {
        return List.of();
    }

    /** How to read the coefficients. */
    default String scales() {
        return "";
    }

    /** Whether tests and intervals average over many models, so that no one statistic or standard error gives them. */
    default boolean averagesModels() {
        return false;
    }

    /** Whether the margin has a part in the result or was asked for. If not, its figures are for programs alone. */
    default boolean showsMargin() {
        return true;
    }

    /** The margin, where that is known without fitting it. */
    default Optional<Margin> evidentMargin() {
        return Optional.empty();
    }

    /** What the course of the effect says; empty if the method fits a shape, and does not read one from the data. */
    default Optional<Story> story() {
        return Optional.empty();
    }

    /** Whether the course of a pool has the intervals of its very units, and not of all that they stand for. */
    default boolean narrowsToTheseUnits() {
        return false;
    }

    /** Each of several interventions' own verdict; none if its changes in level and trend speak for it. */
    default List<Verdict> byIntervention() {
        return List.of();
    }

    /** How a search scored its candidates; empty if it gives no scores. */
    default Optional<Scores> scores() {
        return Optional.empty();
    }

    /** How to read the checks. */
    default String checksNote() {
        return "A small p speaks against the model.";
    }

    /** The forms that a mean over time can take. */
    enum Mean {
        /** The values themselves. */
        OBSERVED,
        /** A line in each segment. */
        STRAIGHT,
        /** A fit that follows a season, a drift or a covariate. */
        WINDING,
        /** The values themselves, set against a forecast. A winding fit is drawn through them. */
        FORECAST
    }

    /**
     * The columns of a search's table.
     *
     * @param criterion what a score is
     * @param share what a candidate's share is called
     * @param meaning what that share is
     */
    record Scores(String criterion, String share, String meaning) {}
}
