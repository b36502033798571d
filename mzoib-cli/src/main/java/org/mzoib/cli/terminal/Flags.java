package org.mzoib.cli.terminal;

import com.google.common.base.CaseFormat;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mzoib.its.analysis.Provenance;
import org.mzoib.report.FrontEnd;

/**
 * Words settings as command-line options, so that {@code dateOrder} is {@code --date-order}; or, for a package that
 * runs the command, as its arguments.
 *
 * @param start the command's name and file, and any arguments that a request does not know of
 * @param caller {@code r} or {@code python}; empty for a shell
 * @param hiddenRows 1 if the header is no row to the reader, as in a data frame; otherwise 0
 */
public record Flags(List<String> start, String caller, int hiddenRows) implements FrontEnd {
    public static final Flags WORDING = new Flags(List.of(), "", 0);

    /** Their values are lists of columns, so a comma in a name needs back quotes. */
    private static final Set<String> COLUMN_LISTS = Set.of("time", "by", "covariate", "categorical");

    /** This wording, for a command on a file. */
    public Flags starting(String command, Object file, Stream<String> more) {
        return new Flags(
                Stream.concat(Stream.of(command, file.toString()), more).toList(), caller, hiddenRows);
    }

    @Override
    public String of(String setting, String value) {
        String name = caller.isEmpty()
                ? "--" + CaseFormat.LOWER_CAMEL.to(CaseFormat.LOWER_HYPHEN, setting)
                : "`" + keyword(setting) + "`";
        return name + (value.isEmpty() ? "" : " " + value);
    }

    @Override
    public int row(int number) {
        return number - hiddenRows;
    }

    @Override
    public String file(String name) {
        return caller.isEmpty() ? name : "the data";
    }

    /** It is for a shell, whoever the caller is. */
    @Override
    public Optional<String> command(Provenance provenance) {
        Stream<String> options = provenance.given().entrySet().stream()
                .flatMap(given -> values(given.getValue()).stream()
                        .map(value -> WORDING.of(given.getKey(), argument(given.getKey(), value))));
        return Optional.of(Stream.concat(start.stream().map(Flags::quoted), options)
                .collect(Collectors.joining(" ", "mzoib ", "")));
    }

    /** What the caller would type to give these settings. */
    public String typed(Map<String, Object> settings) {
        return caller.isEmpty()
                ? command(Provenance.of("", () -> "").with(Map.of(), settings)).orElseThrow()
                : settings.entrySet().stream().map(this::assignment).collect(Collectors.joining(", "));
    }

    private String assignment(Map.Entry<String, Object> given) {
        boolean r = caller.equals("r");
        String quote = r ? "\"" : "'";
        List<String> all = Lists.transform(
                values(given.getValue()),
                value -> value instanceof Boolean
                        ? (r ? "TRUE" : "True")
                        : quote + value.toString().replace("\\", "\\\\").replace(quote, "\\" + quote) + quote);
        String several = (r ? "c(" : "[") + String.join(", ", all) + (r ? ")" : "]");
        return keyword(given.getKey()) + (r ? " = " : "=") + (all.size() == 1 ? all.get(0) : several);
    }

    private String keyword(String setting) {
        boolean reserved = caller.equals("python") && setting.equals("from");
        return CaseFormat.LOWER_CAMEL.to(CaseFormat.LOWER_UNDERSCORE, setting) + (reserved ? "_" : "");
    }

    private static List<?> values(Object given) {
        return given instanceof List<?> several ? several : List.of(given);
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

    /** Splits lists of columns at their commas. Back quotes hold a name that has a comma in it. */
    public static List<String> columns(List<String> lists) {
        return lists.stream()
                .flatMap(list -> Splitter.onPattern(",(?=([^`]*`[^`]*`)*[^`]*$)")
                        .trimResults(CharMatcher.anyOf(" `"))
                        .omitEmptyStrings()
                        .splitToStream(list))
                .toList();
    }
}
