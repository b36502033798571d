package org.mzoib.its.analysis;

import java.util.Optional;
import org.mzoib.api.Notice;
import org.mzoib.its.Headline;

/**
 * The effect under one method or set of assumptions, or why it cannot be estimated under them.
 *
 * @param name {@code drifting}, {@code steady}, {@code chain}, {@code paper}, {@code least-squares}, or the name of a
 *     plugin's method
 * @param headline what it gives
 * @param smallestPValue the floor of its p-values
 * @param failure why it gives nothing
 * @since 0.3
 */
public record Comparison(String name, Optional<Headline> headline, double smallestPValue, Optional<Notice> failure) {}
