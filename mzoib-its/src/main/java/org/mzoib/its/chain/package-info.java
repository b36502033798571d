/** The paper's method: a marginal regression with a copula Markov chain. */
@NullMarked
package org.mzoib.its.chain;

import org.jspecify.annotations.NullMarked;
