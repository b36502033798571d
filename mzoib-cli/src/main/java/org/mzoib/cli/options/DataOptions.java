package org.mzoib.cli.options;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.InvalidInputException;
import org.mzoib.cli.terminal.Terminal;
import org.mzoib.io.DateOrder;
import org.mzoib.io.DecimalMark;
import org.mzoib.io.Reading;
import org.mzoib.io.Scale;
import org.mzoib.io.Source;
import org.mzoib.io.WeekNumbering;
import org.mzoib.its.Cadence;
import org.mzoib.its.internal.Names;
import picocli.CommandLine.Option;

/** Which columns and rows of a file to read, and how. */
public final class DataOptions {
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
    @Nullable
    DateOrder dateOrder;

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
    @Nullable
    WeekNumbering weeks;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The character set of a file that is not Unicode. Default: windows-1252.")
    @Nullable
    String encoding;

    public Reading reading() {
        return new Given<>(measures())
                .each(columns(time), Reading::time)
                .set(scale, Reading::scale)
                .each(pairs("--where", where), (reading, pair) -> reading.where(pair.get(0), pair.get(1)))
                .each(columns(categorical), Reading::categorical)
                .each(pairs("--reference", references), (reading, pair) -> reading.reference(pair.get(0), pair.get(1)))
                .set(sheet, Reading::sheet)
                .set(decimal, Reading::decimal)
                .set(dateOrder, Reading::dateOrder)
                .set(cadence, Reading::cadence)
                .set(weeks, Reading::weeks)
                .set(encoding, Reading::encoding)
                .built();
    }

    /** A file, or standard input for {@code -}. */
    public static Source source(Path file, Terminal terminal) {
        return file.toString().equals("-") ? Source.of("standard input", terminal.in()) : Source.of(file);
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

    private Reading measures() {
        if (outcome != null && numerator == null && denominator == null) {
            return Reading.shares(outcome);
        }
        if (outcome != null || numerator == null || denominator == null) {
            throw new InvalidInputException(
                    "bad_usage", "Give either --outcome COL, or both --numerator COL and --denominator COL.");
        }
        return Reading.counts(numerator, denominator);
    }

    private static List<List<String>> pairs(String option, List<String> given) {
        given.stream().filter(pair -> pair.indexOf('=') < 1).findFirst().ifPresent(pair -> {
            throw new InvalidInputException(
                    "bad_usage", option + " " + Names.quote(pair) + " needs the form COLUMN=VALUE.");
        });
        return given.stream().map(Splitter.on('=').limit(2)::splitToList).toList();
    }
}
