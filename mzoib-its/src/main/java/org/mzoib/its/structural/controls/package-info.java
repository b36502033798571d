/** A treated series measured against the weighted mean of its controls. */
@NullMarked
package org.mzoib.its.structural.controls;

import org.jspecify.annotations.NullMarked;
