package org.mzoib.inference.background;

/** One model of the background, by its position in each of the four tables of the {@link Prior}. */
public record ModelChoice(int structure, int varianceRatio, int season, int trend) {}
