package org.mzoib.io.spelling;

import com.google.common.base.Suppliers;
import java.text.Normalizer;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Months by their names, or the starts of those, in the main European languages. */
public final class MonthNames {
    private static final List<String> LANGUAGES = List.of(
            "fr", "de", "de-AT", "es", "it", "pt", "nl", "sv", "da", "nb", "fi", "pl", "cs", "ro", "hu", "tr", "el",
            "ru");

    /** Java's locale data are slow to load, and English needs none. */
    private static final Supplier<Map<String, Month>> FOREIGN = Suppliers.memoize(() -> {
        Map<String, Month> names =
                new HashMap<>(Map.of("mrz", Month.MARCH, "maerz", Month.MARCH, "setiembre", Month.SEPTEMBER));
        for (String language : LANGUAGES) {
            for (Month month : Month.values()) {
                for (TextStyle style : List.of(TextStyle.FULL, TextStyle.FULL_STANDALONE, TextStyle.SHORT)) {
                    names.put(plain(month.getDisplayName(style, Locale.forLanguageTag(language))), month);
                }
            }
        }
        return names;
    });

    private MonthNames() {}

    /** Empty unless at least three letters start the name of exactly one month. */
    public static Optional<Month> of(String text) {
        String start = plain(text);
        if (start.length() < 3) {
            return Optional.empty();
        }
        return Stream.of(Month.values())
                .filter(month -> month.name().toLowerCase(Locale.ROOT).startsWith(start))
                .findFirst()
                .or(() -> Optional.ofNullable(FOREIGN.get().get(start)))
                .or(() -> Optional.of(FOREIGN.get().entrySet().stream()
                                .filter(name -> name.getKey().startsWith(start))
                                .map(Map.Entry::getValue)
                                .distinct()
                                .toList())
                        .filter(months -> months.size() == 1)
                        .map(months -> months.get(0)));
    }

    private static String plain(String text) {
        return Normalizer.normalize(text.toLowerCase(Locale.ROOT), Normalizer.Form.NFD)
                .replaceAll("[\\p{M}.]", "");
    }
}
