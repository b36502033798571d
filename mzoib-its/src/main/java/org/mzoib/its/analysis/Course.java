package org.mzoib.its.analysis;

import org.mzoib.its.Series;

/**
 * What an overview keeps of a unit's series, to show the units side by side.
 *
 * @param series the treated series, or a pool's average
 * @param changePoint its first change point
 * @since 0.3
 */
public record Course(Series series, int changePoint) {}
