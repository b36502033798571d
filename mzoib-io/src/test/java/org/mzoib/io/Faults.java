package org.mzoib.io;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;

/** Files that are easy to misread, and what they hold: taken from plain twins by splitting their lines at commas. */
final class Faults {
    static final List<Period> MONTHS = counts("twin.csv");
    static final List<Period> MONTHLY_SHARES =
            MONTHS.stream().map(Period::withoutCases).toList();
    static final List<Period> WEEKS_ENDING = Period.relabelled(MONTHS, LocalDate.of(2023, 1, 8)::plusWeeks);
    static final List<Period> NUMBERED = Period.relabelled(MONTHS, t -> t + 1);
    static final List<Period> QUARTERS = counts("twin_quarter.csv");
    static final List<Period> AUDITS = monthlyShares("clean.csv", 4);

    private Faults() {}

    private static Path path(String file) {
        return Path.of("src/test/resources/faults", file);
    }

    static Source source(String file) {
        return Source.of(path(file));
    }

    /** The cells below the header. */
    static List<List<String>> rows(String file) {
        try {
            return Files.readAllLines(path(file)).stream()
                    .skip(1)
                    .map(Splitter.on(',')::splitToList)
                    .toList();
        } catch (IOException absent) {
            throw new UncheckedIOException(absent);
        }
    }

    /** From the columns of labels, events and cases. */
    static List<Period> counts(String file) {
        return rows(file).stream()
                .map(row -> Period.ofCounts(row.get(0), Integer.parseInt(row.get(1)), Integer.parseInt(row.get(2))))
                .toList();
    }

    /** From the dates in the first column, and the shares in another. */
    static List<Period> monthlyShares(String file, int column) {
        return rows(file).stream()
                .map(row -> Period.ofShare(row.get(0).substring(0, 7), Double.parseDouble(row.get(column))))
                .toList();
    }
}
