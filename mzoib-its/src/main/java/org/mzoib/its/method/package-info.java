/** Choosing the method that an analysis runs, what a result asks of it, and adapting the fit of a plugin to that. */
@NullMarked
package org.mzoib.its.method;

import org.jspecify.annotations.NullMarked;
