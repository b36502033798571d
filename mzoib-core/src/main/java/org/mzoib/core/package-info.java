/** The distribution of one period's proportion, and its fitted regression. */
@NullMarked
package org.mzoib.core;

import org.jspecify.annotations.NullMarked;
