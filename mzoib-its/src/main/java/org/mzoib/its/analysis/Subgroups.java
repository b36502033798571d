package org.mzoib.its.analysis;

import java.util.List;
import java.util.Optional;
import org.mzoib.api.Estimate;
import org.mzoib.api.Notice;
import org.mzoib.its.Effect;
import org.mzoib.its.ItsResult;

/**
 * The effect in each subgroup, and how those effects differ. They are averages over all the later periods, or over
 * those that were fixed in advance.
 *
 * @param groups in the order of their names
 * @param differences one for each pair of groups that can be compared
 * @param relative whether groups are compared by their ratios, as under the log link, and not by their differences
 * @param pValue that of the test that every group had the same effect; NaN if no pair can be compared
 * @since 0.4
 */
public record Subgroups(List<Group> groups, List<Difference> differences, boolean relative, double pValue) {
    /**
     * One subgroup.
     *
     * @param name what it is called
     * @param result that of its own analysis
     * @param failure why it has none
     */
    public record Group(String name, Optional<ItsResult> result, Optional<Notice> failure) {
        /** Its effect over the periods that are compared; unknown without a result. */
        public Effect effect() {
            return result.map(Subgroups::compared).orElse(Effect.UNKNOWN);
        }
    }

    /**
     * How two subgroups' effects differ.
     *
     * @param first the name of one
     * @param second that of the other
     * @param estimate the first's difference less the second's, or the first's ratio over the second's. Its interval
     *     does not allow for the number of pairs
     * @param pValue that of the test that they are the same, adjusted for the number of pairs by Holm's (1979) method.
     *     For shares and scores it discounts what the same odds ratio would give at their two levels
     * @param overAllPeriods whether both were followed over the same periods. If not, the estimate is for the time
     *     since the change that both have, and is not the difference of their own effects
     */
    public record Difference(String first, String second, Estimate estimate, double pValue, boolean overAllPeriods) {}

    /** Each group would quote a stretch of its own choosing, so only fixed periods or all of them can be compared. */
    static Effect compared(ItsResult result) {
        return result.headlineEffect().fixed() ? result.headlineEffect().effect() : result.averageEffect();
    }
}
