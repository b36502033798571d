package org.mzoib.cli;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.InvalidInputException;
import org.mzoib.cli.input.Dataset;
import org.mzoib.cli.input.DecimalMark;
import org.mzoib.cli.input.Layout;
import org.mzoib.cli.input.Names;
import org.mzoib.cli.input.Scale;
import org.mzoib.cli.input.Selection;
import org.mzoib.cli.input.Source;
import org.mzoib.cli.input.Table;
import org.mzoib.cli.input.TimeHints;
import org.mzoib.cli.output.Fields;
import org.mzoib.cli.output.Provenance;
import org.mzoib.its.Cadence;
import picocli.CommandLine.Option;

/** Which columns and rows of a file to read, and how. */
final class DataOptions {
    @Option(
            names = "--time",
            paramLabel = "COL",
            description = "Dates, periods or whole numbers; or YEAR,COL for a year and a month, quarter or week.")
    List<String> time = new ArrayList<>();

    @Option(names = "--outcome", paramLabel = "COL", description = "The proportion.")
    @Nullable
    String outcome;

    @Option(names = "--numerator", paramLabel = "COL", description = "With --denominator: the proportion as counts.")
    @Nullable
    String numerator;

    @Option(names = "--denominator", paramLabel = "COL", description = "A denominator of 0 is a missing period.")
    @Nullable
    String denominator;

    @Option(names = "--scale", paramLabel = "proportion|percent", description = "What the outcome's bare numbers are.")
    @Nullable
    Scale scale;

    @Option(
            names = "--where",
            paramLabel = "COL=VALUE",
            description = "Use only these rows. Repeat it for more columns, or for more values of one.")
    List<String> where = new ArrayList<>();

    @Option(
            names = "--categorical",
            paramLabel = "COL",
            description = "Treat a covariate's numbers as categories. Repeatable.")
    List<String> categorical = new ArrayList<>();

    @Option(
            names = "--reference",
            paramLabel = "COL=VALUE",
            description = "A categorical covariate's reference. Default: the first in sorted order.")
    List<String> references = new ArrayList<>();

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "The worksheet. Default: the one that has the columns.")
    @Nullable
    String sheet;

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            description = "The decimal mark, where the file leaves it open.")
    @Nullable
    DecimalMark decimal;

    @Option(
            names = "--date-order",
            paramLabel = "dmy|mdy",
            description = "For dates like 01/02/2020, where the column leaves it open.")
    TimeHints.@Nullable DateOrder dateOrder;

    @Option(
            names = "--cadence",
            paramLabel = "UNIT",
            description = "day, week, fortnight, month, quarter, year or number. Default: inferred.")
    @Nullable
    Cadence cadence;

    @Option(
            names = "--weeks",
            paramLabel = "iso|mmwr",
            description = "How weeks are numbered. Default: inferred from the 53rd weeks, else iso.")
    TimeHints.@Nullable Weeks weeks;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The character set of a file that is not Unicode. Default: windows-1252.")
    @Nullable
    String encoding;

    /** The selected rows of a file. */
    record Selected(Dataset data, Selection.Unit all) {}

    Selected read(Path file, Console console, List<String> covariates, List<String> otherColumns) {
        Map<String, List<String>> conditions = pairs("--where", where);
        Layout layout = new Layout(
                columns(time),
                measures(),
                Stream.of(covariates, otherColumns, conditions.keySet())
                        .flatMap(Collection::stream)
                        .toList(),
                sheet,
                encoding);
        Table table = Table.read(Source.read(file, console.in()), layout);
        Map<String, String> reference = new LinkedHashMap<>();
        pairs("--reference", references)
                .forEach((column, values) -> reference.put(column, values.get(values.size() - 1)));
        return new Selected(
                new Dataset(
                        table,
                        layout,
                        covariates,
                        new Dataset.Hints(
                                scale,
                                decimal,
                                new TimeHints(cadence, dateOrder, weeks),
                                columns(categorical),
                                reference)),
                new Selection.Unit("", Selection.where(table, conditions)));
    }

    /** Splits lists of columns at their commas. Back quotes hold a name that has a comma in it. */
    static List<String> columns(List<String> lists) {
        return lists.stream()
                .flatMap(list -> Splitter.onPattern(",(?=([^`]*`[^`]*`)*[^`]*$)")
                        .trimResults(CharMatcher.anyOf(" `"))
                        .omitEmptyStrings()
                        .splitToStream(list))
                .toList();
    }

    void requireTime() {
        if (columns(time).isEmpty()) {
            throw new InvalidInputException("Name the column of dates or periods with --time COL.");
        }
    }

    private List<String> measures() {
        if (outcome != null && numerator == null && denominator == null) {
            return List.of(outcome);
        }
        if (outcome != null || numerator == null || denominator == null) {
            throw new InvalidInputException(
                    "Give either --outcome COL, or both --numerator COL and --denominator COL.");
        }
        if (scale == Scale.PERCENT) {
            throw new InvalidInputException("--scale percent applies to --outcome, not to counts. Leave it out.");
        }
        return List.of(numerator, denominator);
    }

    /** What sentences call the proportion. */
    String outcomeName() {
        return outcome != null ? outcome : numerator + " as a share of " + denominator;
    }

    private static Map<String, List<String>> pairs(String option, List<String> given) {
        Map<String, List<String>> pairs = new LinkedHashMap<>();
        for (String pair : given) {
            int sign = pair.indexOf('=');
            if (sign < 1) {
                throw new InvalidInputException(option + " " + Names.quote(pair) + " needs the form COLUMN=VALUE.");
            }
            pairs.computeIfAbsent(pair.substring(0, sign), column -> new ArrayList<>())
                    .add(pair.substring(sign + 1));
        }
        return pairs;
    }

    Fields fields() {
        return new Fields()
                .put("time", columns(time))
                .put("outcome", outcome)
                .put("numerator", numerator)
                .put("denominator", denominator)
                .put("scale", Procedure.label(scale))
                .put("where", where)
                .put("categorical", columns(categorical))
                .put("reference", references)
                .put("sheet", sheet)
                .put("decimal", Procedure.label(decimal))
                .put("dateOrder", Procedure.label(dateOrder))
                .put("cadence", Procedure.label(cadence))
                .put("weeks", Procedure.label(weeks))
                .put("encoding", encoding);
    }

    /** The record of a run. Its command leaves out the options that cannot change a result. */
    static Provenance provenance(Table table, Fields settings, Console console) {
        Set<String> incidental = Set.of("--threads", "--format", "--output", "--report", "--plot");
        List<String> args = console.args();
        String command = IntStream.range(0, args.size())
                .filter(i -> !incidental.contains(args.get(i).replaceFirst("=.*", ""))
                        && !(i > 0 && incidental.contains(args.get(i - 1))))
                .mapToObj(args::get)
                .map(arg -> arg.matches("[\\w./:,=%+-]+") ? arg : "'" + arg.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" ", "mzoib ", ""));
        return new Provenance(Version.NUMBER, table.source(), settings, command);
    }
}
