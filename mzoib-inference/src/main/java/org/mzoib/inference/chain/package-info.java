/** The second stage: the copula Markov chain, with its likelihood, its simulation and its replicates. */
@NullMarked
package org.mzoib.inference.chain;

import org.jspecify.annotations.NullMarked;
