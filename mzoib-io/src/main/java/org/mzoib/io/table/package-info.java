/** From bytes to the wanted columns of text: formats, encodings, headers, and the choice of rows. */
@NullMarked
package org.mzoib.io.table;

import org.jspecify.annotations.NullMarked;
