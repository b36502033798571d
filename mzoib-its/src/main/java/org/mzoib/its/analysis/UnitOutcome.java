package org.mzoib.its.analysis;

import java.util.Optional;

/**
 * What became of one unit: an analysis or a failure.
 *
 * @param unit its name
 * @param seed its own seed, with which it gives the same result alone
 * @param analysis its result
 * @param failure why it has none
 */
public record UnitOutcome(String unit, long seed, Optional<Analysis> analysis, Optional<Failure> failure) {}
