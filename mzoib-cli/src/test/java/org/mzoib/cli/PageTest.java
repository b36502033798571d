package org.mzoib.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

class PageTest extends InBrowser {
    @Test
    void aWorkbookBecomesAReportWithTheCommandLinesNumbers() throws Exception {
        Path workbook = Path.of("src/test/resources/faults/clean.xlsx").toAbsolutePath();
        upload(workbook);
        click("*[@class='period']", "2020-07");
        String finding = finding();
        String command = find("#command").getText();
        assertThat(command)
                .isEqualTo(
                        "mzoib its clean.xlsx --time date --numerator passed --denominator audited --intervention 2020-07");
        Run repeated = Run.of(command.replace("mzoib its clean.xlsx", "its --format json"), workbook);
        assertThat(finding).isEqualTo(repeated.json().get("finding").asText());
        assertThat(Run.parse(download("result.json")).get("effects"))
                .isEqualTo(repeated.json().get("effects"));
        assertThat(download("report.html")).contains("<svg", "2020-07", "</html>");
    }

    @Test
    void anAmbiguousDateIsAQuestionWithButtons() throws IOException {
        upload(Files.readString(Path.of("src/test/resources/faults/month_day.csv")));
        assertThat(find("#reading-problem p").getText()).contains("could be a day without its year");
        click("button", "Periods are: Days");
        find(".period");
        analyseAt("Jul 15");
        assertThat(finding()).startsWith("After the intervention on 15 July 2001, share rose");
    }

    @Test
    void aBadCellIsMarkedAndTheCorrectedFileKeepsTheSettings() throws IOException {
        upload(Sample.clean().replace("2011-09," + Sample.decimal(20), "2011-09,1.0o"));
        assertThat(find("td.bad").getText()).isEqualTo("1.0o");
        assertThat(find("#reading-problem").getText()).contains("row 22");
        find("[name=intervention]").sendKeys("2011-04", Keys.TAB);
        upload(Sample.clean());
        find("#reuse:not([hidden]) #keep").click();
        assertThat(finding()).isEqualTo(findingOfSample());
    }

    @Test
    void aBadDateMarksItsField() throws IOException {
        upload(Sample.clean());
        analyseAt("soon");
        assertThat(find("[aria-invalid=true]").getDomProperty("value")).isEqualTo("soon");
    }

    @Test
    void aLongRunShowsProgressAndCanBeStopped() throws IOException {
        upload(Sample.clean());
        find(".period");
        click("summary", "Method");
        choose("[name=method]", "The copula chain");
        click("option", "Bootstrap-t");
        find("[name=replicates]").sendKeys("1000000");
        analyseAt("2011-04");
        find("progress[value][max='1000000']");
        click("button", "Stop");
        assertThat(find("#status").getText()).isEqualTo("Stopped.");
        find("[name=replicates]").clear();
        find("#analyse").click();
        assertThat(finding()).contains("April 2011");
    }

    @Test
    void markupStaysText() throws IOException {
        upload(Sample.clean().replace("share", "<b>x</b>"));
        analyseAt("2011-04");
        assertThat(finding()).isEqualTo(findingOfSample().replace("share", "<b>x</b>"));
        assertThat(find("#rows").getText()).contains("<b>x</b>");
        assertThat(find("#series").getText()).contains("<b>x</b>");
        assertThat(browser.executeScript("return document.querySelectorAll('b').length"))
                .isEqualTo(0L);
    }

    @Test
    void aSecondDateLeadsToTheHonestSearch() {
        click("button", "hand hygiene");
        assertThat(finding()).contains("January 2023");
        analyseAt("2022-10");
        click("*[@id='result'][not(@hidden)]//button", "Search for the date in: 2022-10..2023-01");
        finding();
        assertThat(find("#command").getText())
                .contains("--change-window 2022-10..2023-01")
                .doesNotContain("--intervention");
    }

    @Test
    void theQuestionChoosesTheDesignAndAUnitOpensFromTheOverview() throws Exception {
        click("button", "Six wards");
        finding();
        click("label", "in each unit");
        find("#analyse").click();
        assertThat(command("--by ward")).doesNotContain("--pool");
        assertThat(finding())
                .contains(
                        "rose in all 6 units",
                        "give \u201CDid it change overall?\u201D in place of \u201CAnalyse each unit in\u201D")
                .doesNotContain("--");
        assertAccessible();
        choose("#unit", "Ward C");
        assertThat(command("--where 'ward=Ward C'")).doesNotContain("--by");
        assertThat(finding()).contains("for Ward C");
        assertThat(find("#cautions").getText()).contains("This unit is one of 6");
        choose("#unit", "All units");
        command("--by ward");
        click("label", "overall");
        find("#analyse").click();
        command("--pool ward");
        click("label", "against the others");
        assertThat(awaitText("#reading-problem", "For this question"))
                .endsWith("choose \u201CThe one with the change is\u201D.");
        assertThat(browser.findElements(By.cssSelector("#group-values option")))
                .extracting(option -> option.getDomProperty("value"))
                .containsExactly("Ward A", "Ward B", "Ward C", "Ward D", "Ward E", "Ward F");
        field("treated").sendKeys("Ward B", Keys.ENTER);
        command("--group ward --treated 'Ward B'");
    }

    @Test
    void theOverallQuestionWeighsUnitsAndComparesSubgroups() throws Exception {
        click("button", "Six wards");
        finding();
        click("label", "overall");
        choose("[name=weight]", "patients");
        find("#analyse").click();
        command("--weight patients");
        assertThat(finding()).contains("across 6 units (weighted by patients)");
        find("[name=weight] option").click();
        find("[name=pool] option").click();
        choose("[name=subgroup]", "ward");
        find("#analyse").click();
        assertThat(command("--subgroup ward")).doesNotContain("--pool");
        assertThat(finding()).contains("By ward, set against what was expected");
    }

    @Test
    void patientRowsLeaveTheRareFieldsFolded() throws Exception {
        upload(IntStream.range(0, 900)
                .mapToObj(i -> LocalDate.of(2021, 1, 1).plusDays(i * 7L / 9) + "," + (i * i % 7 < 2 ? "yes" : "no"))
                .collect(Collectors.joining("\n", "admitted,screened\n", "\n")));
        find(".period");
        assertThat(field("sum").isSelected() && field("sum").isDisplayed()).isTrue();
        assertThat(browser.executeScript("return document.querySelectorAll('details[open]').length"))
                .isEqualTo(0L);
        choose("[name=cadence]", "Months");
        analyseAt("2022-01-15");
        assertThat(awaitText("#cautions", "falls inside"))
                .contains("The date 2022-01-15 falls inside the period 2022-01");
    }

    @Test
    void datesAndRangesArePicked() throws Exception {
        click("button", "hand hygiene");
        finding();
        choose("#picking", "A further");
        clickPeriod("2024-01");
        command("--intervention 2023-01 --intervention 2024-01");
        assertThat(find("#result").getText()).doesNotContain("have been tried");
        choose("#picking", "Periods to leave out");
        clickPeriod("2021-08");
        assertThat(find("#picked").getText()).isEqualTo("From 2021-08. Now click the other end of the range.");
        clickPeriod("2021-06");
        command("--exclude '2021-06 to 2021-08'");
        assertThat(finding()).contains("Left out: June to August 2021, on request.");
    }

    @Test
    void aUnitOpensByItsKey() throws Exception {
        upload(Sample.file(
                "month,site,ward,share",
                t -> Sample.month(t) + ",a / b,row 5," + Sample.decimal(t) + "\n" + Sample.month(t) + ",c,d,"
                        + Sample.decimal(29 - t)));
        find("#settings:not([hidden])");
        Path saved = Files.writeString(folder.resolve("units.json"), """
                {"format": "mzoib settings", "formatVersion": 1,
                 "settings": {"time": "month", "outcome": "share", "by": ["site", "ward"], "intervention": "2011-04",
                              "name": "--by"}}
                """);
        openSettings(saved);
        command("--by site --by ward");
        find("#unit option[value='0']").click();
        assertThat(command("--where 'site=a / b' --where 'ward=row 5'")).doesNotContain("--by site");
        assertThat(finding()).contains("site a / b, ward row 5", " --by in April 2011");
    }

    @Test
    void aUnitIsPickedFromItsColumnsValues() throws Exception {
        click("button", "Six wards");
        finding();
        click("summary", "Use only some");
        choose("#where-column", "ward");
        choose("#where-test", "is not");
        choose("#where-value", "Ward F");
        find("#analyse").click();
        command("--where 'ward!=Ward F'");
        assertThat(finding()).contains("5 units");
    }

    @Test
    void ordinaryTypingWorksAndNoErrorNamesAFlag() throws Exception {
        click("button", "hand hygiene");
        finding();
        field("exclude").sendKeys("Mar-21 to May-21, October 1, 2021");
        analyseAt("12/06/2023");
        assertThat(awaitText("#analysis-problem", "day first")).doesNotContain("--");
        click("button", "Day first");
        command("--date-order dmy");
        assertThat(finding()).contains("in June 2023", "This rests on 25 months before");
        click("summary", "Other designs");
        field("plateau").sendKeys("soon", Keys.ENTER);
        assertThat(awaitText("#analysis-problem, #reading-problem:not(:empty)", "soon"))
                .isEqualTo(
                        "\u201CPeriods until the effect levels off\u201D takes a number of periods, or auto, not 'soon'.");
        assertAccessible();
    }

    @Test
    void aBadCellIsNotAvoidedByAnotherColumn() throws Exception {
        upload(Sample.file(
                "month,passed,audited,share",
                t -> Sample.month(t) + "," + (t == 20 ? "4o" : Sample.share(t)) + ",1000," + Sample.decimal(t)));
        assertThat(find("td.bad").getText()).isEqualTo("4o");
        assertThat(field("numerator").getDomProperty("value")).isEqualTo("passed");
    }

    @Test
    void thePlotBecomesATitledPicture() throws Exception {
        click("button", "hand hygiene");
        finding();
        BufferedImage slide = ImageIO.read(saved("#png", "plot.png").toFile());
        assertThat(slide.getWidth()).isEqualTo(2 * (860 + 32));
        assertThat(slide.getHeight())
                .isGreaterThan(2 * (int) Double.parseDouble(find("#plot svg").getDomAttribute("height")) + 100);
        assertThat(slide.getRGB(32, 32, 1000, 40, null, 0, 1000))
                .as("the title's ink")
                .contains(0xFF222222);
        assertThat(slide.getRGB(0, 0, slide.getWidth(), slide.getHeight(), null, 0, slide.getWidth()))
                .as("the fitted line")
                .contains(0xFF0072B2);
        find("#copy").click();
        awaitText("#copied", "Copied.");
    }

    @Test
    void aStudyIsPlannedAsOnTheCommandLine() throws Exception {
        click("a", "Plan a study");
        Map.of("effect", "15", "baseline", "60%", "patients", "200")
                .forEach((name, value) -> find("#plan [name=" + name + "]").sendKeys(value));
        click("button", "Find the length");
        String expected = Run.of(
                        "power --baseline 60% --effect 15pp --patients 200 --autocorrelation 0.3 --target 80% --series 200")
                .ok();
        assertThat(awaitText("#plan-result", "takes").replaceAll("\\s+", " "))
                .isEqualTo(expected.strip().replaceAll("\\s+", " "));
        click("a", "Help");
        assertThat(find("#help").getText()).contains("From 70% to 75% is a rise of 5 points.");
        assertAccessible();
    }

    @Test
    void aGuessedColumnForTheDateWaitsToBeChecked() throws IOException {
        upload(Files.readString(Path.of("../examples/data/uk_seatbelts_monthly.csv")));
        find(".period");
        assertThat(field("interventionColumn").getDomProperty("value")).isEqualTo("law");
        assertThat(browser.executeScript(
                        "return ['working', 'result'].every(id => document.getElementById(id).hidden)"))
                .isEqualTo(true);
        find("#analyse").click();
        assertThat(finding()).contains("February 1983");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "its --where ward=A --exclude 2021-03 --name signs --final 2026-12",
                "its --pool ward",
                "its --by ward",
                "its --subgroup ward",
                "its --group ward --treated A",
                "backtest --by ward --windows 20 --method least-squares"
            })
    void reportsAreAccessible(String design) throws Exception {
        Path report = folder.resolve("accessible.html");
        Run.piped(
                        Files.readString(Path.of("src/main/resources/org/mzoib/cli/page/six-wards.csv"))
                                .replace("Ward ", ""),
                        design
                                + " - --time month --numerator screened --denominator patients --intervention 2024-01 --replicates 39 --report",
                        report)
                .ok();
        browser.get(report.toUri().toString());
        assertAccessible();
    }

    @Test
    void quittingEndsTheServersWait() throws Exception {
        find("#quit").click();
        server.awaitQuit();
        assertThat(awaitText("main", "stopped")).isEqualTo("mzoib has stopped. You can close this page.");
    }
}
