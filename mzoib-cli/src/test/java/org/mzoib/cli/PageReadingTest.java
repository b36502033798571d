package org.mzoib.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;

/** What the page says that it read, and what it asks, before any finding. */
class PageReadingTest extends InBrowser {
    private static String counts(String header) {
        return Sample.file(header, t -> Sample.month(t) + "," + (22 + t * t % 13) + "," + (40 + t * t % 17));
    }

    private static String wards(String startOfC) {
        return Sample.file(
                "month,ward,share,start",
                t -> Stream.of("A", "B", "C")
                        .map(ward -> Sample.month(t) + "," + ward + "," + Sample.decimal((t + ward.charAt(0)) % 30)
                                + "," + (ward.equals("C") ? startOfC : "2011-04"))
                        .collect(Collectors.joining("\n")));
    }

    @Test
    void onePeriodIsSpelledOut() throws Exception {
        upload(counts("month,VTE assessed,admissions"));
        assertThat(awaitText("#read", "of"))
                .isEqualTo(
                        "mzoib reads VTE assessed as a share of admissions. For example, January 2010: 22 of 40, which is 55%.");
        assertThat(isShown("#readings") || isShown("#result")).isFalse();
    }

    @Test
    void twoReadingsAreAQuestionThatComesBeforeTheFinding() throws Exception {
        upload(counts("month,contacted,missed"));
        awaitText("#readings", "22 of 62, which is 35.5%");
        awaitText("#readings", "22 of 40, which is 55%");
        analyseAt("2011-04");
        awaitText("#status", "First choose which reading");
        assertAccessible();
        click("button", "Cases: missed");
        awaitText("#read", "22 of 40");
        find("#analyse").click();
        assertThat(command("--denominator missed")).contains("--intervention 2011-04");
    }

    @Test
    void aFileWithoutAHeaderKeepsItsFirstMonth() throws Exception {
        upload(counts("").strip());
        awaitText("#read", "January 2010: 22 of 40");
        assertThat(awaitText("#remarks", "no header")).contains("first row was read as data");
    }

    @Test
    void yesAndNoAreEventsAndNonEvents() throws Exception {
        upload(counts("Month,Yes,No"));
        assertThat(awaitText("#read", "22 of 62")).contains("Yes as a share of Yes and No");
    }

    @Test
    void barePercentsAreAskedAbout() throws Exception {
        upload(Sample.file("Month,Hand hygiene", t -> Sample.month(t) + "," + Sample.share(t) / 10));
        assertThat(awaitText("#reading-problem", "no counts"))
                .contains("say what they are with \u201CIts numbers are\u201D");
        choose("[name=scale][aria-invalid]", "Percents");
        awaitText("#read", "January 2010: 40%.");
    }

    @Test
    void aCellThatIsOnlyWarnedOfIsMarkedToo() throws Exception {
        upload(counts("month,passed,audited").replace("2011-09,32,", "2011-09,-999,"));
        awaitText("#remarks", "-999 in row 22");
        assertThat(find("td.bad").getText()).isEqualTo("-999");
    }

    @ParameterizedTest
    @ValueSource(strings = {"March to August 2021", "Mar-Aug 2021", "2021-03\u20132021-08"})
    void aRangeIsReadAsItIsSaid(String range) {
        click("button", "hand hygiene");
        finding();
        field("exclude").sendKeys(range, Keys.ENTER);
        assertThat(finding()).contains("Left out: March to August 2021, on request.");
    }

    @Test
    void aRangeOutsideTheDataIsQuestioned() throws Exception {
        click("button", "hand hygiene");
        finding();
        field("exclude").sendKeys("Mar-Aug 2020", Keys.ENTER);
        assertThat(awaitText("#again", "lies outside the series")).contains("'Mar-Aug 2020'", "runs from 2021-01");
        assertThat(isShown("#result")).isFalse();
        click("button", "Analyse as it is");
        assertThat(finding()).contains("24 months before");
    }

    @Test
    void thePlotShowsWhatTheQuestionIsAbout() throws Exception {
        click("button", "Six wards");
        finding();
        awaitText("#series", "the average of 6 units");
        click("label", "against the others");
        field("treated").sendKeys("Ward D", Keys.TAB);
        awaitText("#series", "Ward D, with 5 controls");
        assertThat(awaitText("#read", "Ward D")).contains("Ward D, January 2021: ");
    }

    @Test
    void aSiteThatHasNotStartedNeverChanged() throws Exception {
        upload(wards("not started"));
        find(".period");
        find("#analyse").click();
        command("--pool ward");
        click("label", "in each unit");
        find("#analyse").click();
        command("--by ward");
        assertThat(find("#cautions").getText())
                .contains("C: No result.", "never changed", "\u201CDid it change overall?\u201D")
                .doesNotContain("Fill one in", "--");
    }
}
