package org.mzoib.inference;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.Term;

/**
 * What a series may do of its own accord, apart from its regression. Each setting returns a new instance.
 *
 * <p>The log odds of the mean are x′β + b, where b holds dependent noise, a season and, unless it is steady, a level
 * and a slope that wander: the local linear trend of Harvey (1989). The data weigh the forms that b may take.
 *
 * @since 0.2
 */
public final class Background {
    private final boolean drifts;
    private final double seasonLength;
    private final @Nullable Term varianceChange;

    private Background(boolean drifts, double seasonLength, @Nullable Term varianceChange) {
        this.drifts = drifts;
        this.seasonLength = seasonLength;
        this.varianceChange = varianceChange;
    }

    /** The level and the slope may wander, as those of most real series do. */
    public static Background drifting() {
        return new Background(true, Double.NaN, null);
    }

    /** The series keeps to its trend. Its tests find more, and raise false alarms if that is untrue. */
    public static Background steady() {
        return new Background(false, Double.NaN, null);
    }

    /** Allows for a cycle of this many periods; NaN for none. An interrupted time series takes it from its timeline. */
    public Background withSeason(double periods) {
        return new Background(drifts, periods, varianceChange);
    }

    /** Lets the variance differ from the first row on in which this term of the mean is not 0. */
    public Background withVarianceChange(Term term) {
        return new Background(drifts, seasonLength, term);
    }

    /** Whether it may drift. */
    public boolean drifts() {
        return drifts;
    }

    /** The periods in its cycle; NaN if it has none. */
    public double seasonLength() {
        return seasonLength;
    }

    /** The term from which the variance may differ. */
    public Optional<Term> varianceChange() {
        return Optional.ofNullable(varianceChange);
    }

    /** {@code drifting} or {@code steady}. */
    public String label() {
        return drifts ? "drifting" : "steady";
    }

    @Override
    public String toString() {
        return label();
    }
}
