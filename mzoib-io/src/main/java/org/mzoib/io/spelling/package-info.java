/** What one cell may mean, as a number or as a time. */
@NullMarked
package org.mzoib.io.spelling;

import org.jspecify.annotations.NullMarked;
