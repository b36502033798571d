package org.mzoib.api;

/**
 * The outcome of a test.
 *
 * @param statistic a statistic on the chi-squared scale; for one restriction, a squared t ratio
 * @param degreesOfFreedom the number of independent restrictions
 * @param pValue the chance of a statistic at least this large if the hypothesis holds
 */
public record TestResult(double statistic, int degreesOfFreedom, double pValue) {}
