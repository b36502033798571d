/** The likelihood and its maximization. Shared between mzoib's modules only: it may change in any release. */
@NullMarked
package org.mzoib.core.internal;

import org.jspecify.annotations.NullMarked;
