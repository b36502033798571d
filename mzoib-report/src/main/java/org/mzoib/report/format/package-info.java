/** Numbers, users' text, JSON and CSV, written safely and the same on every machine. */
@NullMarked
package org.mzoib.report.format;

import org.jspecify.annotations.NullMarked;
