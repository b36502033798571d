/** The shapes in which a change may come, each with its test. */
@NullMarked
package org.mzoib.its.structural.shapes;

import org.jspecify.annotations.NullMarked;
