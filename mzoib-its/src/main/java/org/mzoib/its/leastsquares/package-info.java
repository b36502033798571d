/** Segmented regression by ordinary least squares, with Newey-West errors. */
@NullMarked
package org.mzoib.its.leastsquares;

import org.jspecify.annotations.NullMarked;
