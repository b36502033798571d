/** From a plan to an analysis with a background: of one series, or against controls. */
@NullMarked
package org.mzoib.its.background;

import org.jspecify.annotations.NullMarked;
