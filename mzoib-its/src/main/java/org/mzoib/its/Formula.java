package org.mzoib.its;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mzoib.api.Design;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Limits;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Part;
import org.mzoib.api.Term;
import org.mzoib.core.internal.Matrices;

/**
 * The terms of one part of a regression, written like {@code dose + ward + dose:ward}. {@code a*b} stands for {@code a
 * + b + a:b}, and back quotes hold a name that has one of these signs in it. The intercept is always there.
 */
public final class Formula {
    private static final Pattern TOKEN = Pattern.compile("\\s*(?:`([^`]+)`|([^`+:*]+?))\\s*(?:([+:*])|$)");

    private final List<List<String>> terms;

    private Formula(List<List<String>> terms) {
        this.terms = terms;
    }

    /** Reads a list of terms. An empty text, or {@code 1}, is the intercept alone. */
    public static Formula parse(String text) {
        Map<Set<String>, List<String>> terms = new LinkedHashMap<>();
        List<List<String>> crossed = new ArrayList<>();
        List<String> factor = new ArrayList<>();
        Matcher token = TOKEN.matcher(text);
        for (boolean more = !text.isBlank(); more; token.region(token.end(), text.length())) {
            if (!token.lookingAt() || (token.group(1) == null && token.group(2).isBlank())) {
                throw new InvalidInputException(
                        "invalid_formula",
                        "Cannot read the terms '" + text + "'. Write them like 'dose + ward + dose:ward'.");
            }
            if (!"1".equals(token.group(2))) {
                factor.add(token.group(1) != null ? token.group(1) : token.group(2));
            }
            String sign = token.group(3);
            more = sign != null;
            if (!":".equals(sign)) {
                cross(crossed, factor, text);
                factor.clear();
            }
            if (sign == null || sign.equals("+")) {
                crossed.stream()
                        .filter(term -> !term.isEmpty())
                        .forEach(term -> terms.putIfAbsent(Set.copyOf(term), term));
                crossed.clear();
            }
        }
        return new Formula(List.copyOf(terms.values()));
    }

    private static void cross(List<List<String>> crossed, List<String> factor, String text) {
        List<List<String>> products = crossed.stream()
                .map(term ->
                        Stream.concat(term.stream(), factor.stream()).distinct().toList())
                .toList();
        crossed.add(factor.stream().distinct().toList());
        crossed.addAll(products);
        requireFew(crossed.size(), text);
    }

    private static void requireFew(int columns, String what) {
        if (columns > Limits.COEFFICIENTS) {
            throw new InvalidInputException(
                    "too_large",
                    "'" + what + "' makes more than " + Limits.COEFFICIENTS
                            + " coefficients. Use fewer terms or categories.");
        }
    }

    /** The names of the variables that it uses. */
    public List<String> variables() {
        return terms.stream().flatMap(List::stream).distinct().toList();
    }

    /**
     * Adds the terms' columns to a part. A category's column is named like {@code ward[B]}, and an interaction's like
     * {@code dose:ward[B]}. The covariates must have no missing values.
     */
    public Design addTo(Design design, Part part, List<Covariate> covariates) {
        Design wider = design;
        for (List<String> term : terms) {
            Map<String, double[]> columns = Map.of("", design.column(new Term(Part.MEAN, Design.INTERCEPT)));
            for (String name : term) {
                Covariate covariate = covariates.stream()
                        .filter(each -> each.name().equals(name) && each.size() == design.rows())
                        .findFirst()
                        .orElseThrow(() -> new InvalidInputException(
                                "unknown_term",
                                "The term '" + name + "' needs a covariate of that name with " + design.rows()
                                        + " values."));
                columns = multiply(columns, covariate, hasRest(term, name));
                requireFew(columns.size(), String.join(":", term));
            }
            for (Map.Entry<String, double[]> column : columns.entrySet()) {
                wider = wider.with(part, column.getKey().substring(1), column.getValue());
            }
        }
        return wider;
    }

    /** Whether the term without this variable is in the model too, where it stands for the reference category. */
    private boolean hasRest(List<String> term, String name) {
        Set<String> rest = term.stream().filter(other -> !other.equals(name)).collect(Collectors.toSet());
        return rest.isEmpty()
                || terms.stream().anyMatch(other -> Set.copyOf(other).equals(rest));
    }

    private static Map<String, double[]> multiply(
            Map<String, double[]> columns, Covariate covariate, boolean dropsReference) {
        if (!covariate.isNumeric() && covariate.categories().size() < 2) {
            throw new NotEstimableException(
                    "collinear_terms",
                    "'" + covariate.name()
                            + "' has only one category, so it is collinear with 'intercept'. Remove it.");
        }
        Map<String, double[]> products = new LinkedHashMap<>();
        columns.forEach((name, column) -> {
            if (covariate.isNumeric()) {
                products.put(name + ":" + covariate.name(), times(column, covariate::number));
            }
            covariate.categories().stream()
                    .skip(dropsReference ? 1 : 0)
                    .forEach(category -> products.put(
                            name + ":" + covariate.termName(category),
                            times(
                                    column,
                                    row -> covariate.isMissing(row)
                                            ? Double.NaN
                                            : covariate.category(row).equals(category) ? 1 : 0)));
        });
        return products;
    }

    private static double[] times(double[] column, IntToDoubleFunction factor) {
        return Matrices.vector(column.length, row -> column[row] * factor.applyAsDouble(row));
    }
}
