/**
 * The default's answer: whether the series changed and how, what it would have been, and which periods were unusual.
 */
@NullMarked
package org.mzoib.its.verdict;

import org.jspecify.annotations.NullMarked;
