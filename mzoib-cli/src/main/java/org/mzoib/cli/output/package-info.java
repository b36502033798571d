/** Text, JSON and CSV. Nothing here depends on the machine's locale or time zone. */
@NullMarked
package org.mzoib.cli.output;

import org.jspecify.annotations.NullMarked;
