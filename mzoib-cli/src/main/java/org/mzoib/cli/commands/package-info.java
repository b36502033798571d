/** The commands. Each builds a request and delivers its result. */
@NullMarked
package org.mzoib.cli.commands;

import org.jspecify.annotations.NullMarked;
