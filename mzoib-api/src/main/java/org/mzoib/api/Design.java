package org.mzoib.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The design matrices of the four parts, as named columns with one value for each observation. Every part starts with
 * an intercept.
 */
public final class Design {
    /** The name of every part's constant column. */
    public static final String INTERCEPT = "intercept";

    private final int rows;
    private final Map<Term, double[]> columns;

    private Design(int rows, Map<Term, double[]> columns) {
        this.rows = rows;
        this.columns = columns;
    }

    /** A design with an intercept in each part, and nothing else. */
    public static Design intercepts(int rows) {
        double[] ones = new double[rows];
        Arrays.fill(ones, 1);
        Map<Term, double[]> columns = new LinkedHashMap<>();
        for (Part part : List.of(Part.NONZERO, Part.ONE, Part.MEAN, Part.PRECISION)) {
            columns.put(new Term(part, INTERCEPT), ones);
        }
        return new Design(rows, columns);
    }

    /** Adds a column of finite values to a part. Its scale does not matter. */
    public Design with(Part part, String name, double... values) {
        Term term = new Term(part, name);
        if (part == Part.LINK || part == Part.SHAPE) {
            throw new InvalidInputException("invalid_design", "The " + part.label() + " part takes no columns.");
        }
        if (columns.containsKey(term)) {
            throw new InvalidInputException(
                    "duplicate_term",
                    "The " + part.label() + " part already has a term named '" + name
                            + "'. Rename one or give it once.");
        }
        if (values.length != rows || !areFinite(values)) {
            throw new InvalidInputException(
                    "invalid_design", "The term '" + name + "' needs " + rows + " finite values.");
        }
        if (columns.size() >= Limits.COEFFICIENTS) {
            throw new InvalidInputException(
                    "too_large",
                    "The model has more than " + Limits.COEFFICIENTS + " coefficients. Use fewer terms or categories.");
        }
        Map<Term, double[]> more = new LinkedHashMap<>(columns);
        more.put(term, values.clone());
        return new Design(rows, more);
    }

    private static boolean areFinite(double[] values) {
        for (double value : values) {
            if (!Double.isFinite(value)) {
                return false;
            }
        }
        return true;
    }

    /**
     * Only these rows, counted from 0.
     *
     * @since 0.2
     */
    public Design select(int... kept) {
        Map<Term, double[]> fewer = new LinkedHashMap<>();
        columns.forEach((term, column) -> fewer.put(
                term, Arrays.stream(kept).mapToDouble(row -> column[row]).toArray()));
        return new Design(kept.length, fewer);
    }

    /** The number of rows. */
    public int rows() {
        return rows;
    }

    /** A part's terms, in the order that they were added. */
    public List<Term> terms(Part part) {
        List<Term> terms = new ArrayList<>(columns.keySet());
        terms.removeIf(term -> term.part() != part);
        return Collections.unmodifiableList(terms);
    }

    /** A term's values. */
    public double[] column(Term term) {
        double[] column = columns.get(term);
        if (column == null) {
            throw new InvalidInputException("unknown_term", "The design has no term " + term + ".");
        }
        return column.clone();
    }
}
