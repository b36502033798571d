package org.mzoib.cli.page;

import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import com.google.common.collect.ImmutableListMultimap;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mzoib.cli.options.Named;

/** Decodes what the page sent. */
final class Form {
    /** Settings whose one field takes several periods. */
    private static final Set<String> PERIOD_LISTS = Set.of("intervention", "exclude", "placebo");

    /** Its last comma is part of a date: "March 1, 2020", "March, 2020", or a year and its month as in "2020, 7". */
    private static final Pattern SPLIT_DATE =
            Pattern.compile("(.*[a-zA-Z]\\.?( \\d{1,2})?,\\d{4}|(.*[ .])?\\d{4},\\d{1,2})((\\.\\.| to | - )[^,]*)?");

    private Form() {}

    static Named decode(@Nullable String encoded) {
        ImmutableListMultimap.Builder<String, String> fields = ImmutableListMultimap.builder();
        for (String pair : Splitter.on('&').omitEmptyStrings().split(Strings.nullToEmpty(encoded))) {
            List<String> sides = Splitter.on('=').limit(2).splitToList(pair);
            String name = text(sides.get(0));
            String value = sides.size() > 1 ? text(sides.get(1)) : "";
            fields.putAll(name, PERIOD_LISTS.contains(name) ? periods(value) : List.of(value));
        }
        return new Named(fields.build());
    }

    /** Splits at commas, but not within a date. */
    private static List<String> periods(String typed) {
        List<String> periods = new ArrayList<>();
        for (String piece : Splitter.on(',').trimResults().omitEmptyStrings().split(typed)) {
            int last = periods.size() - 1;
            if (last >= 0 && SPLIT_DATE.matcher(periods.get(last) + "," + piece).matches()) {
                periods.set(last, periods.get(last) + ", " + piece);
            } else {
                periods.add(piece);
            }
        }
        return periods;
    }

    private static String text(String encoded) {
        try {
            return URLDecoder.decode(encoded, StandardCharsets.UTF_8).replace("\0", "");
        } catch (IllegalArgumentException malformed) {
            throw new Refusal(400, "bad_request", "The request's fields cannot be decoded.");
        }
    }
}
