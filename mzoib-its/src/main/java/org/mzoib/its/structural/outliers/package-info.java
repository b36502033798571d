/** Finding the unusual periods that are set aside. */
@NullMarked
package org.mzoib.its.structural.outliers;

import org.jspecify.annotations.NullMarked;
