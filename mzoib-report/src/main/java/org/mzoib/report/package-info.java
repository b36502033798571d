/**
 * From results to what people and scripts read: start from {@link org.mzoib.report.Report}. Nothing here depends on the
 * machine's locale or time zone.
 *
 * @since 0.2
 */
@NullMarked
package org.mzoib.report;

import org.jspecify.annotations.NullMarked;
