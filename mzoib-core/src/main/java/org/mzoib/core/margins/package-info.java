/** The bundled margins of counts and measurements, written as a plugin's are, and which margin suits which outcome. */
@NullMarked
package org.mzoib.core.margins;

import org.jspecify.annotations.NullMarked;
