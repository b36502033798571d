/**
 * The stages of a general analysis: {@link org.mzoib.inference.Regression} gives a
 * {@link org.mzoib.inference.RegressionFit}, which gives a {@link org.mzoib.inference.ChainFit}, which gives an
 * {@link org.mzoib.inference.Inference}. Every one is immutable and safe to share between threads.
 */
@NullMarked
package org.mzoib.inference;

import org.jspecify.annotations.NullMarked;
