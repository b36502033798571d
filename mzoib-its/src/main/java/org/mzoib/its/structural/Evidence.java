package org.mzoib.its.structural;

import java.util.Map;
import java.util.function.Supplier;
import org.mzoib.inference.background.ModelChoice;
import org.mzoib.inference.background.NoiseKind;

/**
 * What one analysis tells the fitting of the {@link Calibration}.
 *
 * @param logFactor the log of the verdict's Bayes factor
 * @param noise the kind whose prior weights the series has
 * @param modelShares each model's share of the weight, if nothing changed
 */
public record Evidence(double logFactor, NoiseKind noise, Supplier<Map<ModelChoice, Double>> modelShares) {}
