package org.mzoib.its.internal;

import com.google.common.base.CharMatcher;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Matches the names that users type with the ones in their files. */
public final class Names {
    private Names() {}

    /** Ignores case, stray spaces and how an accent is encoded. */
    public static String key(String name) {
        String spaced = CharMatcher.whitespace().trimAndCollapseFrom(name, ' ');
        return (CharMatcher.ascii().matchesAllOf(spaced) ? spaced : Normalizer.normalize(spaced, Normalizer.Form.NFKC))
                .toLowerCase(Locale.ROOT);
    }

    /** The positions of a name: those that match exactly if there are any, otherwise those that match loosely. */
    public static int[] find(List<String> names, String wanted) {
        int[] exact = IntStream.range(0, names.size())
                .filter(i -> names.get(i).equals(wanted.strip()))
                .toArray();
        String key = key(wanted);
        return exact.length > 0
                ? exact
                : IntStream.range(0, names.size())
                        .filter(i -> key(names.get(i)).equals(key))
                        .toArray();
    }

    /** A sentence that offers the nearest name, if one is near, and lists what there is. */
    public static String suggest(List<String> names, String wanted) {
        String key = key(wanted);
        List<String> present = names.stream().filter(name -> !name.isEmpty()).toList();
        String nearest = present.stream()
                .filter(name -> name.length() < 200
                        && (distance(key(name), key) <= 1 + key.length() / 3
                                || key(name).contains(key)))
                .min(Comparator.comparingInt(name -> distance(key(name), key)))
                .map(name -> "Did you mean " + quote(name) + "? ")
                .orElse("");
        return nearest + "There are: " + list(present.stream().map(Names::quote).toList(), 15) + ".";
    }

    /** Quotes a cell for a message, shortened if it is long. */
    public static String quote(String text) {
        return "'" + (text.length() > 60 ? text.substring(0, 57) + "..." : text) + "'";
    }

    /** The first few items, and the number of the rest. */
    public static String list(List<String> items, int most) {
        return String.join(", ", items.subList(0, Math.min(most, items.size())))
                + (items.size() > most ? " and " + (items.size() - most) + " more" : "");
    }

    /** Levenshtein's distance. */
    private static int distance(String a, String b) {
        int[] costs = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = costs[0]++;
            for (int j = 1; j <= b.length(); j++) {
                int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = costs[j];
                costs[j] = Math.min(replaced, 1 + Math.min(costs[j], costs[j - 1]));
            }
        }
        return costs[b.length()];
    }
}
