package org.mzoib.core.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.mzoib.api.Link;
import org.mzoib.core.Margin;

/** Starting points for a fit that has no earlier one to start from. */
final class Starts {
    private Starts() {}

    /** The moment estimates of a model with intercepts alone. Every margin exists there. */
    static double[] level(Layout layout, Sample sample) {
        if (layout.model.family != null) {
            double[] start = new double[layout.size];
            IntStream.range(0, layout.model.bases.length)
                    .filter(layout::has)
                    .forEach(part -> start[layout.offsets[part]] = layout.model.origin(part));
            return start;
        }
        if (layout.model.margin == Margin.BETA_BINOMIAL) {
            return levelOfCounts(layout, sample);
        }
        double[] interior =
                Arrays.stream(sample.values).filter(y -> y > 0 && y < 1).toArray();
        double rows = sample.values.length;
        double zeros = Arrays.stream(sample.values).filter(y -> y == 0).count() / rows;
        double ones = 1 - zeros - interior.length / rows;
        double mu = Arrays.stream(interior).sum() / interior.length;
        double variance = Arrays.stream(interior).map(y -> (y - mu) * (y - mu)).sum() / interior.length;
        double v = ones + (1 - zeros - ones) * mu;
        double eta = Probability.logit(v);
        boolean linked = layout.model.margin == Margin.LINKED;

        double[] intercepts = new double[Kernel.PARTS.size()];
        intercepts[Kernel.NONZERO] = linked ? -Probability.logit(zeros / (1 - v)) - eta : -Probability.logit(zeros);
        intercepts[Kernel.ONE] = linked ? Probability.logit(ones / v) - eta : Probability.logit(ones / (1 - zeros));
        intercepts[Kernel.MEAN] = eta;
        intercepts[Kernel.PRECISION] = Math.log(Math.max(0.5, Math.min(1e6, mu * (1 - mu) / variance - 1)));
        intercepts[Kernel.LINK] = 1;
        double[] start = new double[layout.size];
        for (int part = 0; part < intercepts.length; part++) {
            if (layout.has(part)) {
                start[layout.offsets[part]] = intercepts[part];
            }
        }
        return start;
    }

    private static double[] levelOfCounts(Layout layout, Sample sample) {
        int rows = sample.values.length;
        double size = rows / Matrices.sum(rows, row -> 1 / layout.model.observations.denominator(row));
        double v = (Arrays.stream(sample.values).sum() + 0.5 / size) / (rows + 1 / size);
        double excess =
                Arrays.stream(sample.values).map(y -> (y - v) * (y - v)).sum() / (rows * v * (1 - v)) - 1 / size;
        double[] start = new double[layout.size];
        start[layout.offsets[Kernel.MEAN]] = Probability.logit(v);
        start[layout.offsets[Kernel.PRECISION]] = -Math.log(Math.max(excess, 0.3 / size));
        return start;
    }

    /** The level start, moved a share of the way to the least-squares slopes of the values on the scale of the link. */
    static double[] sloped(Layout layout, Sample sample, double share) {
        double[] start = level(layout, sample);
        double[] links =
                Arrays.stream(sample.values).map(linkOfValue(layout.model)).toArray();
        for (int j = layout.offsets[Kernel.MEAN] + 1; j < layout.offsets[Kernel.MEAN + 1]; j++) {
            start[j] = share * Basis.meanProduct(layout.columns[j], links);
        }
        return start;
    }

    /** A value is moved off the ends of its range first: under a family, a little way toward the mean. */
    private static DoubleUnaryOperator linkOfValue(Model model) {
        FamilyModel family = model.family;
        if (family == null) {
            return y -> Probability.logit(y == 0 ? 0.02 : y == 1 ? 0.98 : Math.max(1e-6, Math.min(1 - 1e-6, y)));
        }
        Link link = model.observations.scale().link();
        double mean = link.inverse(model.level[0]);
        return y -> (link.apply(y + (mean - y) / 20) - model.level[0]) / family.unit;
    }
}
