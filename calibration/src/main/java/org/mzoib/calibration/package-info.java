/** Fits the default method's prior and verdict to real panels, and measures what each of its rules is worth. */
@NullMarked
package org.mzoib.calibration;

import org.jspecify.annotations.NullMarked;
