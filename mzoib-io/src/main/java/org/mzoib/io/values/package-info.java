/** From columns of text to each unit's series: outcomes, covariates and gaps. */
@NullMarked
package org.mzoib.io.values;

import org.jspecify.annotations.NullMarked;
