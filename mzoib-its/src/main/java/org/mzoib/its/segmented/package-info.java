/** What the bundled methods share: a segmented regression with its tests, its averaged effects and its words. */
@NullMarked
package org.mzoib.its.segmented;

import org.jspecify.annotations.NullMarked;
