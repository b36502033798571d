package org.mzoib.its.analysis;

/**
 * A period or a row without a value.
 *
 * @param at the period's label, or the row's number
 * @param mark what the cell held, or why else it is missing
 */
public record Missing(String at, String mark) {}
