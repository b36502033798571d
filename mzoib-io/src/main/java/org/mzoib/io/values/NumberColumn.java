package org.mzoib.io.values;

import com.google.common.collect.Sets;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.Notice;
import org.mzoib.io.DecimalMark;
import org.mzoib.io.spelling.MissingCodes;
import org.mzoib.io.spelling.NumberSpelling;
import org.mzoib.io.table.Column;
import org.mzoib.io.table.RowNumbers;
import org.mzoib.its.internal.Names;
import org.mzoib.its.internal.Phrases;

/** A column of numbers. Its decimal mark is settled from all its cells, since 1,273 alone could be either. */
final class NumberColumn {
    enum Role {
        SHARE(MissingCodes.Among.OUTCOMES),
        COUNT(MissingCodes.Among.OUTCOMES),
        EXPOSURE(MissingCodes.Among.OUTCOMES),
        MEASUREMENT(MissingCodes.Among.SIGNED_OUTCOMES),
        /** A score whose range ends below a thousand. */
        SMALL_SCORE(MissingCodes.Among.SIGNED_OUTCOMES),
        OTHER(MissingCodes.Among.COVARIATES);

        private final MissingCodes.Among among;

        Role(MissingCodes.Among among) {
            this.among = among;
        }
    }

    /** A way to write a quantity that leaves its number or its unit open. */
    private record Disguise(Pattern form, String remedy) {}

    private static final List<Disguise> DISGUISES = List.of(
            new Disguise(
                    Pattern.compile("\\d+(:\\d\\d)+(\\.\\d+)?"),
                    "Write each time as a number of one unit, such as 90 for so many minutes."),
            new Disguise(
                    Pattern.compile("\\p{Sc} ?[\\d.,]+|[\\d.,]+ ?\\p{Sc}"),
                    "Remove the currency sign; or if the amounts are the outcome, name their column with {measurement}."),
            new Disguise(
                    Pattern.compile("\\([\\d.,]+\\)|[\\d.,]+-"),
                    "If it is negative, write it with a minus sign in front."),
            new Disguise(
                    Pattern.compile(">=? ?[\\d.,]+|[\\d.,]+ \\p{L}+"),
                    "Write the number alone, in the same unit on every row, or leave the cell empty."));

    final Column column;
    private final DecimalMark mark;
    private final Role role;

    /** The numbers that stand for no value. */
    private final Set<String> codes;

    /** Takes the mark that the user gave, if any, and the file's other columns of numbers as further evidence. */
    NumberColumn(Column column, Role role, @Nullable DecimalMark given, List<Column> neighbours, char separator) {
        this.column = column;
        this.role = role;
        this.mark = given != null ? given : shown(column).orElseGet(() -> inferred(role, neighbours, separator));
        codes = MissingCodes.among(
                column.distinct(),
                cell -> number(cell, mark),
                cell -> Collections.frequency(column.cells(), cell) > 1,
                role.among);
    }

    private NumberColumn(NumberColumn other, Set<String> codes) {
        column = other.column;
        mark = other.mark;
        role = other.role;
        this.codes = codes;
    }

    /** This column, with none of some values taken for a code. */
    NumberColumn sparing(DoublePredicate possible) {
        return new NumberColumn(this, Set.copyOf(Sets.filter(codes, cell -> !possible.test(number(cell, mark)))));
    }

    private static double number(String cell, DecimalMark mark) {
        BigDecimal number = NumberSpelling.read(cell, mark);
        return number == null ? Double.NaN : number.doubleValue();
    }

    boolean isNonZeroNumber(String cell) {
        return !codes.contains(cell) && Math.abs(number(cell, mark)) > 0;
    }

    /** Names a value that could well be a code, but lies too near the others to be taken for one. */
    Optional<Notice> doubtfulCodeWarning() {
        return MissingCodes.doubtful(column.distinct(), cell -> codes.contains(cell) ? Double.NaN : number(cell, mark))
                .map(cell -> column.error(
                                cell,
                                Notice.of("possible_code", "lies beyond all other values, and was used as it stands.")
                                        .remedy("If it is a code for a missing value, empty the cells that hold it."))
                        .notice());
    }

    /** Names the cells that were taken as codes for a missing value. */
    Optional<Notice> codesWarning() {
        RowNumbers coded = new RowNumbers();
        IntStream.range(0, codes.isEmpty() ? 0 : column.size())
                .filter(row -> codes.contains(column.cell(row)))
                .forEach(row -> coded.add(column.number(row)));
        return coded.notice(
                        "missing_code",
                        " in row %s was taken as a code for a missing value, since it lies far from the others. Those periods were left out.")
                .map(notice -> notice.prefixed("In the column " + Names.quote(column.name()) + ", "
                                + Phrases.series(codes.stream().sorted().toList()))
                        .inColumn(column.name()));
    }

    /** The mark that most of the telling cells have. The others are refused when they are read. */
    private static Optional<DecimalMark> shown(Column column) {
        List<DecimalMark> marks = IntStream.range(0, column.size())
                .mapToObj(column::cell)
                .filter(NumberColumn::hasMark)
                .flatMap(cell -> NumberSpelling.onlyMark(cell).stream())
                .limit(1000)
                .toList();
        return marks.stream().distinct().max(Comparator.comparingInt(mark -> Collections.frequency(marks, mark)));
    }

    private static boolean hasMark(String cell) {
        return cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0;
    }

    private DecimalMark inferred(Role role, List<Column> neighbours, char separator) {
        List<String> open = column.distinct().stream()
                .filter(cell -> hasMark(cell) && NumberSpelling.isNumber(cell))
                .toList();
        if (open.isEmpty()) {
            return DecimalMark.POINT;
        }
        boolean comma = open.get(0).contains(",");
        DecimalMark asFraction = comma ? DecimalMark.COMMA : DecimalMark.POINT;
        DecimalMark asThousands = comma ? DecimalMark.POINT : DecimalMark.COMMA;
        open.stream().filter(cell -> cell.contains(",") != comma).findFirst().ifPresent(cell -> {
            throw column.error(
                    cell,
                    Notice.of("ambiguous_decimal", "and " + Names.quote(open.get(0)) + " use different separators.")
                            .remedy("Give {decimal point} or {decimal comma}."));
        });
        if (role == Role.SHARE || role == Role.SMALL_SCORE) {
            return asFraction; // Neither is ever in the thousands.
        }
        Optional<DecimalMark> elsewhere =
                neighbours.stream().flatMap(other -> shown(other).stream()).findFirst();
        if (elsewhere.isPresent()) {
            return elsewhere.get();
        }
        boolean fractionalCount = role == Role.COUNT && open.stream().anyMatch(cell -> !cell.endsWith("000"));
        if (comma ? separator == ',' || fractionalCount : separator == ';' && fractionalCount) {
            return asThousands;
        }
        if (!comma && separator != ';' && !fractionalCount) {
            return asFraction;
        }
        throw column.error(
                open.get(0),
                Notice.of("ambiguous_decimal", "could be a fraction or a number in the thousands.")
                        .remedy(
                                "Give {decimal %s} for the first, or {decimal %s} for the second.",
                                asFraction.name().toLowerCase(Locale.ROOT),
                                asThousands.name().toLowerCase(Locale.ROOT)));
    }

    /** The number as written; null for anything else. */
    @Nullable
    BigDecimal peek(int row) {
        return codes.contains(column.cell(row)) ? null : NumberSpelling.read(column.cell(row), mark);
    }

    /**
     * A row's number, divided by 100 if it has a percent sign, and otherwise with its point moved so many places left;
     * NaN if it is missing.
     */
    double read(int row, int places) {
        String cell = column.cell(row);
        BigDecimal number = peek(row);
        if (number != null && Double.isFinite(number.doubleValue())) {
            return number.movePointLeft(NumberSpelling.isPercent(cell) ? 2 : places)
                    .doubleValue();
        }
        if (NumberSpelling.isMissing(cell)
                || codes.contains(cell)
                || (role == Role.COUNT && NumberSpelling.isSmallRange(cell))) {
            return Double.NaN;
        }
        if (cell.equals(Column.MERGED)) {
            throw column.error(
                    row,
                    Notice.of("merged_number", "shares one number with the cell above it, which must not count twice.")
                            .remedy("Add up those rows of counts with {sum}, or give each its own number."));
        }
        if (number == null && NumberSpelling.isNumber(cell)) {
            throw column.error(
                    row,
                    Notice.of(
                                    "not_a_number",
                                    "does not have the decimal " + mark.name().toLowerCase(Locale.ROOT)
                                            + " that this column is read with.")
                            .remedy("Correct it, or give {decimal}."));
        }
        for (Disguise disguise : role == Role.SHARE || role == Role.OTHER ? List.<Disguise>of() : DISGUISES) {
            if (disguise.form.matcher(cell).matches()) {
                throw column.error(
                        row, Notice.of("not_a_number", "is not a bare number.").remedy(disguise.remedy));
            }
        }
        throw column.error(
                row,
                "not_a_number",
                cell.startsWith("=")
                        ? "is a formula that was never calculated, and has no saved value. Open the workbook"
                                + " in a spreadsheet program and save it again."
                        : "is not a number. Correct it, or leave the cell empty if the value is missing.");
    }
}
