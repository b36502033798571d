/** What the analyst should be told about a fit. */
@NullMarked
package org.mzoib.its.checks;

import org.jspecify.annotations.NullMarked;
