package org.mzoib.its.analysis;

import java.util.Optional;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Look;
import org.mzoib.its.Series;
import org.mzoib.its.internal.MethodDescription;

/**
 * What an overview keeps of a unit's series, to show the units side by side.
 *
 * @param unit its name
 * @param series the treated series, or a pool's average
 * @param changePoint its first change point
 * @param direction that of its verdict
 * @param look which look this is, if the study has a final period
 * @param caveat a sentence about its method that a finding must not be read without
 * @since 0.3
 */
public record Course(
        String unit, Series series, int changePoint, int direction, Optional<Look> look, Optional<String> caveat) {

    static Course of(String unit, ItsResult result) {
        return new Course(
                unit,
                result.series(),
                result.changePoint(),
                result.verdict().direction(),
                result.look(),
                MethodDescription.of(result.fit()).caveat());
    }
}
