/** From series and settings to the designs that are fitted. */
@NullMarked
package org.mzoib.its.design;

import org.jspecify.annotations.NullMarked;
