/** The first stage: the search among designs, and the choice of margin. */
@NullMarked
package org.mzoib.inference.marginal;

import org.jspecify.annotations.NullMarked;
