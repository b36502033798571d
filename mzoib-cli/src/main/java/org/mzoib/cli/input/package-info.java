/** Reads analysts' files. Every reader gives the one value that a cell can mean, or refuses and names the remedy. */
@NullMarked
package org.mzoib.cli.input;

import org.jspecify.annotations.NullMarked;
