/**
 * The bundled copula families. Each holds only its mathematics and its range, written to stay accurate at both ends of
 * that range and at independence.
 */
@NullMarked
package org.mzoib.copulas;

import org.jspecify.annotations.NullMarked;
