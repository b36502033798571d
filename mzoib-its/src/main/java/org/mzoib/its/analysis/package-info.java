/**
 * Whole analyses, as a front end asks for them: a {@link org.mzoib.its.analysis.Request} takes
 * {@link org.mzoib.its.analysis.Data} to an {@link org.mzoib.its.analysis.Analysis}, or many units to an
 * {@link org.mzoib.its.analysis.Overview}. Every type is immutable.
 *
 * @since 0.2
 */
@NullMarked
package org.mzoib.its.analysis;

import org.jspecify.annotations.NullMarked;
