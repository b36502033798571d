/** What happened: observed less expected, cut into a few stretches. */
@NullMarked
package org.mzoib.its.structural.course;

import org.jspecify.annotations.NullMarked;
