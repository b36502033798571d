/** A study's grid of scenarios, and the file that it resumes from. */
@NullMarked
package org.mzoib.cli.grid;

import org.jspecify.annotations.NullMarked;
