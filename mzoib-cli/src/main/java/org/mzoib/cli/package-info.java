/** The commands and their options. */
@NullMarked
package org.mzoib.cli;

import org.jspecify.annotations.NullMarked;
