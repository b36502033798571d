package org.mzoib.io.values;

/**
 * What the sums of the periods are divided by.
 *
 * @param ofEachRow whether a row that lacks its outcome takes its part of the denominator with it
 */
@SuppressWarnings("ArrayRecordComponent") // It is only handed on, and never compared.
record Denominators(double[] byPeriod, boolean ofEachRow) {}
