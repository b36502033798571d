package org.mzoib.core.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mzoib.api.Term;

/** Where each part's coefficients stand in the parameter vector, for a model and the parts that a sample calls for. */
final class Layout {
    final Model model;
    /** Part j takes positions from offsets[j] up to offsets[j + 1]. */
    final int[] offsets;

    final int size;
    /** By position: the part, and the basis column. */
    final int[] parts;

    final double[][] columns;

    Layout(Model model, Sample sample) {
        this.model = model;
        offsets = new int[model.bases.length + 1];
        for (int part = 0; part < model.bases.length; part++) {
            offsets[part + 1] = offsets[part] + (model.has(part, sample) ? model.bases[part].columns.length : 0);
        }
        size = offsets[model.bases.length];
        parts = new int[size];
        columns = new double[size][];
        for (int part = 0; part < model.bases.length; part++) {
            for (int j = offsets[part]; j < offsets[part + 1]; j++) {
                parts[j] = part;
                columns[j] = model.bases[part].columns[j - offsets[part]];
            }
        }
    }

    boolean has(int part) {
        return offsets[part + 1] > offsets[part];
    }

    List<Term> terms() {
        return IntStream.range(0, size)
                .mapToObj(j -> model.bases[parts[j]].terms.get(j - offsets[parts[j]]))
                .toList();
    }

    /** The user's coefficients, from the fitter's coordinates. */
    double[] toCoefficients(double[] coordinates) {
        double[] coefficients = new double[size];
        for (int part = 0; part < model.bases.length; part++) {
            if (has(part)) {
                double[] own = model.bases[part].toCoefficients(coordinates, offsets[part]);
                System.arraycopy(own, 0, coefficients, offsets[part], own.length);
            }
        }
        return coefficients;
    }

    /** The fitter's coordinates, from coefficients in a layout that has at least these parts. */
    double[] toCoordinates(double[] coefficients, Layout theirs) {
        double[] coordinates = new double[size];
        for (int part = 0; part < model.bases.length; part++) {
            if (has(part)) {
                double[] own = Arrays.copyOfRange(coefficients, theirs.offsets[part], theirs.offsets[part + 1]);
                model.bases[part].toCoordinates(own, coordinates, offsets[part]);
            }
        }
        return coordinates;
    }

    /** ∂β/∂θ, which carries a covariance to the user's scale. */
    double[][] covarianceMap() {
        return blocks((basis, j, k) -> basis.inverseTriangle[j][k]);
    }

    /** (∂θ/∂β)′, which carries scores and information to the user's scale. */
    double[][] scoreMap() {
        return blocks((basis, j, k) -> basis.triangle[k][j]);
    }

    private double[][] blocks(Entry entry) {
        double[][] matrix = Matrices.zeros(size);
        for (int j = 0; j < size; j++) {
            int offset = offsets[parts[j]];
            for (int k = offset; k < offsets[parts[j] + 1]; k++) {
                matrix[j][k] = entry.at(model.bases[parts[j]], j - offset, k - offset);
            }
        }
        return matrix;
    }

    private interface Entry {
        double at(Basis basis, int j, int k);
    }
}
