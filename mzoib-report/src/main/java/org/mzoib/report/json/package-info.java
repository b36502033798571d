/** The fields of the JSON output. */
@NullMarked
package org.mzoib.report.json;

import org.jspecify.annotations.NullMarked;
