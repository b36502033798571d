package org.mzoib.io.values;

import java.util.List;
import java.util.Optional;
import org.mzoib.api.Notice;
import org.mzoib.io.spelling.NumberSpelling;
import org.mzoib.its.analysis.Missing;
import org.mzoib.its.internal.Names;

/** What missing periods say about a file. */
final class Gaps {

    static final String NO_ROW = "no row";
    static final String EXCLUDED = "excluded";

    private Gaps() {}

    static Missing of(String at, String mark) {
        return new Missing(at, mark.isEmpty() ? "empty" : mark);
    }

    /** Quarters written 2003-1 to 2003-4 read as months, and leave most of the calendar empty. */
    static Optional<Notice> sparseWarning(List<Missing> missing, int periods) {
        long absent =
                missing.stream().filter(each -> each.mark().equals(NO_ROW)).count();
        return absent > 0.55 * periods
                ? Optional.of(Notice.of(
                                "sparse_calendar",
                                absent + " of the " + periods
                                        + " periods have no row. Check that the time column was read"
                                        + " as you meant; quarters, for one, are written like 2003-Q2.")
                        .about("time"))
                : Optional.empty();
    }

    static boolean isSuppressed(String mark) {
        return NumberSpelling.isSuppressed(mark) || NumberSpelling.isSmallRange(mark);
    }

    /** Suppressed counts are the small ones, so leaving them out biases the rest. */
    static Optional<Notice> suppressionWarning(List<Missing> missing, boolean counted) {
        List<String> suppressed = missing.stream()
                .filter(each -> isSuppressed(each.mark()))
                .map(Missing::at)
                .toList();
        return suppressed.isEmpty()
                ? Optional.empty()
                : Optional.of(Notice.of(
                        "suppressed_counts",
                        suppressed.size() + " value(s) look like "
                                + (counted ? "suppressed small counts" : "ones that are withheld or below a limit")
                                + " ("
                                + Names.list(suppressed, 5)
                                + "). They were left out, but they are not missing at random:"
                                + " the results may be biased toward the larger " + (counted ? "counts." : "values.")));
    }
}
