/**
 * The outputs of the commands that analyse no file. Shared with mzoib's command line only: it may change in any
 * release.
 */
@NullMarked
package org.mzoib.report.listing;

import org.jspecify.annotations.NullMarked;
