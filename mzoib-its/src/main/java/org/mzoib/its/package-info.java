/**
 * Interrupted time series analysis: describe a {@link org.mzoib.its.Series}, set up an {@link org.mzoib.its.Its}, and
 * read its {@link org.mzoib.its.ItsResult}. Periods count from 1, gaps included. Every type is immutable and safe to
 * share between threads.
 */
@NullMarked
package org.mzoib.its;

import org.jspecify.annotations.NullMarked;
