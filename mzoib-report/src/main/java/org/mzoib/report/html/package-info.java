/** The self-contained report. */
@NullMarked
package org.mzoib.report.html;

import org.jspecify.annotations.NullMarked;
