package org.mzoib.cli.terminal;

import com.google.common.base.CaseFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mzoib.its.analysis.Provenance;
import org.mzoib.report.FrontEnd;

/**
 * Words settings as command-line options: {@code dateOrder} is {@code --date-order}.
 *
 * @param start the command's name and file, and any arguments that a request does not know of
 */
public record Flags(List<String> start) implements FrontEnd {
    public static final Flags WORDING = new Flags(List.of());

    /** Their values are lists of columns, so a comma in a name needs back quotes. */
    private static final Set<String> COLUMN_LISTS = Set.of("time", "by", "covariate", "categorical");

    @Override
    public String of(String setting, String value) {
        return "--" + CaseFormat.LOWER_CAMEL.to(CaseFormat.LOWER_HYPHEN, setting)
                + (value.isEmpty() ? "" : " " + value);
    }

    @Override
    public Optional<String> command(Provenance provenance) {
        Stream<String> options = provenance.given().entrySet().stream().flatMap(given -> {
            List<?> values = given.getValue() instanceof List<?> several ? several : List.of(given.getValue());
            return values.stream().map(value -> of(given.getKey(), argument(given.getKey(), value)));
        });
        return Optional.of(Stream.concat(start.stream().map(Flags::quoted), options)
                .collect(Collectors.joining(" ", "mzoib ", "")));
    }

    private static String argument(String setting, Object value) {
        String text = value.toString();
        return value instanceof Boolean ? "" : quoted(item(setting, text));
    }

    /** The setting that an option stands for. */
    public static String setting(String option) {
        return CaseFormat.LOWER_HYPHEN.to(CaseFormat.LOWER_CAMEL, option.substring(2));
    }

    public static boolean listsColumns(String setting) {
        return COLUMN_LISTS.contains(setting);
    }

    /** One value as its option takes it. */
    public static String item(String setting, String text) {
        return listsColumns(setting) && text.contains(",") ? "`" + text + "`" : text;
    }

    private static String quoted(String word) {
        return word.matches("[\\w./:,=%+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
