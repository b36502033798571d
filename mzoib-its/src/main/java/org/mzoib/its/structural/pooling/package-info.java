/** Many units reduced to one series, and the spread of their effects. */
@NullMarked
package org.mzoib.its.structural.pooling;

import org.jspecify.annotations.NullMarked;
