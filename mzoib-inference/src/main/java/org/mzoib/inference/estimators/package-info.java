/** The bundled variance estimators. They see a fit only through the interfaces that a plugin sees. */
@NullMarked
package org.mzoib.inference.estimators;

import org.jspecify.annotations.NullMarked;
