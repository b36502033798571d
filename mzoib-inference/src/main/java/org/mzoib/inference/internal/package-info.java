/** Statistics that several stages use. Shared between mzoib's modules only: it may change in any release. */
@NullMarked
package org.mzoib.inference.internal;

import org.jspecify.annotations.NullMarked;
