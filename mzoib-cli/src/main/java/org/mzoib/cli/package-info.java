/** The entry point. */
@NullMarked
package org.mzoib.cli;

import org.jspecify.annotations.NullMarked;
