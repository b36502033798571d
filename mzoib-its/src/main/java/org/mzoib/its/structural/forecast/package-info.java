/** The counterfactual, as a forecast from the earlier periods, and the effects that are measured from it. */
@NullMarked
package org.mzoib.its.structural.forecast;

import org.jspecify.annotations.NullMarked;
