package org.mzoib.cli;

import java.time.LocalDate;
import org.mzoib.its.Cadence;
import org.mzoib.its.Series;
import org.mzoib.its.Timeline;
import org.mzoib.its.analysis.Data;
import org.mzoib.its.analysis.Request;
import org.mzoib.report.Format;
import org.mzoib.report.Report;

/**
 * Half of a short run is Java loading and linking code that it meets for the first time. So while the options and the
 * file are read, another core analyses a small made-up series and forgets it.
 */
final class Rehearsal {
    private static final int MONTHS = 16;

    private Rehearsal() {}

    static void start() {
        if (Runtime.getRuntime().availableProcessors() > 1) {
            Thread thread = new Thread(Rehearsal::text, "rehearsal");
            thread.setDaemon(true);
            // Whatever fails here fails in the real analysis too, which reports it.
            thread.setUncaughtExceptionHandler((failed, reason) -> {});
            thread.start();
        }
    }

    static String text() {
        double[] events = new double[MONTHS];
        double[] cases = new double[MONTHS];
        for (int month = 0; month < MONTHS; month++) {
            events[month] = 300 + month * month % 23 + (month < MONTHS / 2 ? 0 : 90);
            cases[month] = 600;
        }
        Series series = Series.ofCounts(events, cases).on(Timeline.of(Cadence.MONTH, LocalDate.of(2000, 1, 1)));
        return Report.of(Request.defaults().intervention("2000-09").analyse(Data.of("share", series)))
                .as(Format.TEXT);
    }
}
