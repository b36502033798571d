package org.mzoib.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

/** What can be done with a finding on the screen. */
class PageFindingTest extends InBrowser {
    private static void eachWard() throws InterruptedException {
        click("button", "Six wards");
        finding();
        click("label", "in each unit");
        find("#analyse").click();
        command("--by ward");
    }

    @ParameterizedTest
    @ValueSource(strings = {"label", "exclude"})
    void oneClickAnalysesAfterAnEdit(String setting) throws Exception {
        click("button", "hand hygiene");
        finding();
        browser.executeScript("arguments[0].scrollIntoView({block: 'start'})", field(setting));
        field(setting).sendKeys("2021-03");
        new Actions(browser)
                .clickAndHold(find("#analyse"))
                .pause(Duration.ofMillis(400))
                .release()
                .perform();
        command("--" + setting + " 2021-03");
    }

    @Test
    void aUnitHasAWayBackAndOutlastsAReload() throws Exception {
        eachWard();
        choose("#unit", "Ward C");
        command("ward=Ward C");
        browser.navigate().refresh();
        command("ward=Ward C");
        assertThat(
                        browser.executeScript(
                                "const {top, bottom} = document.querySelector('#back').getBoundingClientRect(); return top > 0 && bottom < innerHeight"))
                .isEqualTo(true);
        find("#back").click();
        command("--by ward");
        assertThat(isShown("#back")).isFalse();
    }

    @Test
    void theUnitsWarningsAreShownOnceEach() throws Exception {
        eachWard();
        click("summary", "Method");
        choose("[name=preset]", "The published");
        field("replicates").sendKeys("39", Keys.ENTER);
        command("--preset paper");
        assertThat(browser.findElements(By.cssSelector("#cautions li")))
                .map(item -> item.getDomAttribute("class"))
                .isNotEmpty()
                .doesNotHaveDuplicates();
        assertThat(find("#cautions").getText()).contains("All 6 units: ");
        assertThat(find("#method").getText()).isEqualTo("By the copula chain, under the published procedure.");
    }

    @Test
    void theFormShowsTheChosenMethodsFieldsAndTheFindingNamesIt() throws Exception {
        click("button", "hand hygiene");
        finding();
        assertThat(find("#method").getText()).contains("the default method");
        click("summary", "Method");
        choose("[name=keepUnusual]", "Are kept");
        assertThat(isShown("[name=copula]")).isFalse();
        choose("[name=method]", "The copula chain");
        assertThat(Stream.of("background", "trend", "keepUnusual", "copula", "variance", "replicates")
                        .filter(name -> isShown("[name=" + name + "]")))
                .containsExactly("copula", "variance", "replicates");
        field("replicates").sendKeys("39", Keys.ENTER);
        assertThat(command("--method chain")).doesNotContain("unusual");
        assertThat(find("#method").getText()).isEqualTo("By the copula chain.");
    }

    @Test
    void aDateThatWasPickedByAccidentIsWithdrawn() throws Exception {
        click("button", "hand hygiene");
        finding();
        clickPeriod("2022-11");
        command("2022-11");
        clickPeriod("2023-01");
        awaitText("#cautions", "2 dates have been tried");
        click("button", "Withdraw 2022-11");
        command("2023-01");
        assertThat(find("#result").getText() + download("report.html")).doesNotContain("have been tried");
    }

    @Test
    void aStudyIsPlannedFromTheWardThatWasSelected() throws Exception {
        click("button", "Six wards");
        finding();
        click("a", "Plan a study");
        find("#pilot").click();
        find("#plan [name=effect]").sendKeys("ten", Keys.ENTER);
        assertThat(awaitText("#plan-problem", "takes a number")).endsWith("not \u201Cten\u201D.");
        find("#plan [name=effect]").clear();
        find("#plan [name=effect]").sendKeys("20", Keys.ENTER);
        assertThat(awaitText("#plan-problem", "one series"))
                .contains("\u201COnly rows where\u201D (under \u201CUse only some rows or periods\u201D)");
        click("summary", "Use only some");
        field("where").sendKeys("ward=Ward B", Keys.TAB);
        click("button", "Find the length");
        assertThat(awaitText("#plan-result", "takes")).contains("20");
    }

    @ParameterizedTest
    @ValueSource(strings = {"hand hygiene", "Six wards"})
    void theBacktestRunsOnTheExamplesBesideTheFinding(String example) throws Exception {
        click("button", example);
        String finding = finding();
        find("#result .backtest").click();
        assertThat(awaitText("#conclusion", "promise"))
                .startsWith("These data cannot say")
                .containsPattern("real date.* is larger than \\S+ of the \\d+ effects at placebo dates");
        assertThat(find("#tested-detail").getText()).contains("sudden rise");
        assertThat(finding()).contains("rose").isEqualTo(finding);
        assertAccessible();
    }

    @Test
    void theBacktestIsOfTheOpenUnitAndTheChosenMethod() throws Exception {
        click("button", "Six wards");
        finding();
        click("summary", "Method");
        choose("[name=method]", "Least squares");
        click("label", "in each unit");
        find("#analyse").click();
        command("--by ward");
        choose("#unit", "Ward C");
        command("ward=Ward C");
        find("#backtest").click();
        awaitText("#conclusion", "promise");
        assertThat(find("#tested-command").getDomProperty("textContent"))
                .contains("mzoib backtest", "'ward=Ward C'", "--method least-squares", "--direction found")
                .doesNotContain("--by");
    }
}
