/**
 * All that depends on the kind of outcome: its range, link, counting noise and words. Other code asks an
 * {@link org.mzoib.core.outcome.OutcomeFamily}, and never which kind it has. Shared between mzoib's modules only: it
 * may change in any release.
 */
@NullMarked
package org.mzoib.core.outcome;

import org.jspecify.annotations.NullMarked;
