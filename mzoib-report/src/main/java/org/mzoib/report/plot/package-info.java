/** SVG plots. */
@NullMarked
package org.mzoib.report.plot;

import org.jspecify.annotations.NullMarked;
