/** The bundled methods, each with its fit, its cautions and its words. */
@NullMarked
package org.mzoib.its.methods;

import org.jspecify.annotations.NullMarked;
