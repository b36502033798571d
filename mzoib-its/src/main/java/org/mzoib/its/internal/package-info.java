/** What requests are built from. Shared between mzoib's modules only: it may change in any release. */
@NullMarked
package org.mzoib.its.internal;

import org.jspecify.annotations.NullMarked;
