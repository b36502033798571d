/** JMH benchmarks, written against the exported API. They run from the repository's root. */
@NullMarked
package org.mzoib.benchmarks;

import org.jspecify.annotations.NullMarked;
