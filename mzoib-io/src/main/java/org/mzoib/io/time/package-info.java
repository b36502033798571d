/** From a column of text to periods on a timeline. */
@NullMarked
package org.mzoib.io.time;

import org.jspecify.annotations.NullMarked;
