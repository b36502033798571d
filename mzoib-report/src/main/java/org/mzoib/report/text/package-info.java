/** Sentences and tables. */
@NullMarked
package org.mzoib.report.text;

import org.jspecify.annotations.NullMarked;
