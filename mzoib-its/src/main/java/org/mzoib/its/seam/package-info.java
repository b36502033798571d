/** What lies between an analysis and its method: which one runs, what it is asked, and what it must answer. */
@NullMarked
package org.mzoib.its.seam;

import org.jspecify.annotations.NullMarked;
