package org.mzoib.core.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.mzoib.api.Link;
import org.mzoib.core.Distribution;

/** By row: the mean's standardized residual, and the standard deviation of its score. */
final class Residuals {
    final double[] values;
    final double[] scoreScales;

    Residuals(double[] values, double[] scoreScales) {
        this.values = values;
        this.scoreScales = scoreScales;
    }

    /** Pearson's, under any family; NaN if the model does not exist. */
    static Residuals pearson(FamilyModel model, Sample sample, Optional<List<Distribution>> fitted) {
        double[] values = new double[sample.values.length];
        Arrays.fill(values, Double.NaN);
        double[] scales = values.clone();
        Link link = model.observations.scale().link();
        fitted.ifPresent(margins -> {
            for (int row = 0; row < values.length; row++) {
                double mean = margins.get(row).mean();
                double deviation = Math.sqrt(margins.get(row).variance());
                values[row] = (sample.values[row] - mean) / deviation;
                scales[row] = model.unit * link.slope(mean) / deviation;
            }
        });
        return new Residuals(values, scales);
    }
}
