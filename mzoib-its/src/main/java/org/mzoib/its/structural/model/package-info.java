/** The working response that the model is fitted to, and its segmented regression. */
@NullMarked
package org.mzoib.its.structural.model;

import org.jspecify.annotations.NullMarked;
