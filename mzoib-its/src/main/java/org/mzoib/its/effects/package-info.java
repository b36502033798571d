/** From coefficients to effects on the scale of proportions. */
@NullMarked
package org.mzoib.its.effects;

import org.jspecify.annotations.NullMarked;
