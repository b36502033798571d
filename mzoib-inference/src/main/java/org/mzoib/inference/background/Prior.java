package org.mzoib.inference.background;

import java.util.List;

/**
 * The models of the background, with their weights. A model takes one entry of each table, and its weight is the
 * product of theirs.
 */
record Prior(
        List<Weighted<StateComponent>> structures,
        List<Weighted<Double>> varianceRatios,
        List<Weighted<Double>> seasonSizes,
        List<Weighted<Double>> trendVariances) {}
