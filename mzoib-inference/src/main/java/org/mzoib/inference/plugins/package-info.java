/** Opens the jars in a plugin folder. */
@NullMarked
package org.mzoib.inference.plugins;

import org.jspecify.annotations.NullMarked;
