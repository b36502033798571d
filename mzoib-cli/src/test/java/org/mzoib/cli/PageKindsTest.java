package org.mzoib.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** Counts, measurements and scores on the page. */
class PageKindsTest extends InBrowser {
    @Test
    void aRateIsGuessedAndPrintedAsAsked() throws Exception {
        upload(Sample.file(
                "month,falls,bed days", t -> Sample.month(t) + "," + (t < 15 ? 40 : 15) + "," + (2000.5 + t * t % 97)));
        awaitText("#read", "January 2010: 40 in an exposure of 2,000.5, which is 20 per 1,000");
        field("per").sendKeys("100");
        field("units").sendKeys("bed days");
        analyseAt("2011-04");
        assertThat(finding()).contains("per 100 bed days").doesNotContain("cases");
        assertThat(command("--count falls")).contains("--exposure 'bed days'", "--per 100");
        assertAccessible();
    }

    @Test
    void aCountMayBeTakenAsAMeasurementInstead() throws Exception {
        upload(Sample.file("month,falls", t -> Sample.month(t) + "," + ((t < 15 ? 40 : 15) + t * t % 7)));
        awaitText("#read", "January 2010: 40 a month");
        assertThat(isShown("[name=link]")).isFalse();
        choose("#kind", "A measurement");
        awaitText("#read", "January 2010: 40.");
        choose("[name=link]", "Differences");
        analyseAt("2011-04");
        assertThat(command("--measurement falls")).contains("--link identity").doesNotContain("--count");
        assertAccessible();
    }

    @Test
    void aScoreNeedsItsRangeAndKeepsItOverAReload() throws Exception {
        upload(Sample.file("month,promoters", t -> Sample.month(t) + "," + ((t < 15 ? -30 : 10) + t * t % 7)));
        awaitText("#read", "January 2010: -30");
        choose("#kind", "A score");
        awaitText("#reading-problem", "For a score, fill in \u201CLowest and highest possible score\u201D");
        assertAccessible();
        field("range").sendKeys("-100 to 100", Keys.TAB);
        awaitText("#read", "January 2010: -30");
        analyseAt("2011-04");
        assertThat(command("--outcome promoters")).contains("-100..100");
        browser.navigate().refresh();
        assertThat(command("--outcome promoters")).contains("-100..100");
    }
}
