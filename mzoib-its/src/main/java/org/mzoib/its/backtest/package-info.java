/** Pretended interventions in the user's own series, and how each method fares on them. */
@NullMarked
package org.mzoib.its.backtest;

import org.jspecify.annotations.NullMarked;
