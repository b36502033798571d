/** The process's surroundings: streams, files, progress, and settings worded as flags. */
@NullMarked
package org.mzoib.cli.terminal;

import org.jspecify.annotations.NullMarked;
