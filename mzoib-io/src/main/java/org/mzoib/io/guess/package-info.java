/** What a sheet's first rows suggest of how to read it. */
@NullMarked
package org.mzoib.io.guess;

import org.jspecify.annotations.NullMarked;
