/**
 * Simulation: a {@link org.mzoib.its.study.Scenario} generates series, a {@link org.mzoib.its.study.Study} measures an
 * analysis on many of them, and {@link org.mzoib.its.study.Power} plans a study's length.
 */
@NullMarked
package org.mzoib.its.study;

import org.jspecify.annotations.NullMarked;
