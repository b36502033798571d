/** The groups of options that commands share, each turned into part of a request. */
@NullMarked
package org.mzoib.cli.options;

import org.jspecify.annotations.NullMarked;
