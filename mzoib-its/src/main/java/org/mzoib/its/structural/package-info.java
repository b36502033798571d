/**
 * The default method: a structural time series model, averaged over a grid of structures. Start at
 * {@code StructuralMethod}.
 */
@NullMarked
package org.mzoib.its.structural;

import org.jspecify.annotations.NullMarked;
