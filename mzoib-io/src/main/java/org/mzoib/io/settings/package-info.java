/** The declarations of the settings of a reading, which the command line makes its options from. Not API. */
@NullMarked
package org.mzoib.io.settings;

import org.jspecify.annotations.NullMarked;
