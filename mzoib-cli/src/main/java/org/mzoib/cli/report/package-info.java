/** SVG plots and HTML reports. */
@NullMarked
package org.mzoib.cli.report;

import org.jspecify.annotations.NullMarked;
