package org.mzoib.report.text;

import org.mzoib.its.ItsResult;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.internal.Account;
import org.mzoib.its.internal.Phrases;

/** A paragraph that describes what was done, ready for a paper's methods section. */
public final class Methods {
    private Methods() {}

    public static String of(Analysis analysis, String version) {
        return Phrases.paragraph(
                data(analysis), analysis.result().fit().description(), "We used mzoib " + version + ".");
    }

    private static String data(Analysis analysis) {
        ItsResult result = analysis.result();
        return "We analysed " + analysis.outcome() + " by " + analysis.periodName() + " from " + analysis.label(1)
                + " to " + analysis.label(result.series().length()) + " ("
                + result.observations().size() + " observations) as "
                + (result.controls().isEmpty() ? "an" : "a controlled")
                + " interrupted time series, using "
                + Account.of(result.fit()).approach() + ".";
    }
}
