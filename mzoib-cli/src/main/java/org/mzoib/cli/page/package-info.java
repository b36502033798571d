/** The local page: its server, and what that holds for it. */
@NullMarked
package org.mzoib.cli.page;

import org.jspecify.annotations.NullMarked;
