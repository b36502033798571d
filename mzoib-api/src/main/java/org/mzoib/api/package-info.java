/**
 * Immutable value types, and the four extension points: {@link org.mzoib.api.AnalysisMethod},
 * {@link org.mzoib.api.MarginFamily}, {@link org.mzoib.api.CopulaFamily} and {@link org.mzoib.api.VarianceEstimator}.
 * Arrays are copied on the way in and out. A number that cannot be estimated is NaN.
 */
@NullMarked
package org.mzoib.api;

import org.jspecify.annotations.NullMarked;
