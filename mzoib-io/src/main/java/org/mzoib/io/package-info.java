/**
 * From an analyst's file to series: a {@link org.mzoib.io.Reading} takes a {@link org.mzoib.io.Source} to data. Every
 * reader gives the one value that a cell can mean, or refuses and names the remedy.
 *
 * @since 0.2
 */
@NullMarked
package org.mzoib.io;

import org.jspecify.annotations.NullMarked;
