package org.mzoib.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.remote.RemoteWebDriver;

/** What the page keeps: over a reload, for another file, and in a settings file. */
class PageMemoryTest extends InBrowser {
    private static String shorter() {
        return Sample.clean().substring(0, Sample.clean().indexOf("2012-03"));
    }

    @Test
    void aReloadKeepsTheWork() throws Exception {
        upload(Sample.clean());
        field("label").sendKeys("uptake");
        analyseAt("2011-04");
        String finding = finding();
        browser.navigate().refresh();
        assertThat(finding()).contains("uptake").isEqualTo(finding);
        assertThat(field("intervention").getDomProperty("value")).isEqualTo("2011-04");
    }

    @Test
    void aNewFileAsksBeforeItReusesSettings() throws Exception {
        upload(shorter());
        field("label").sendKeys("ward A's uptake");
        analyseAt("2011-04");
        finding();
        upload(Sample.clean());
        assertThat(awaitText("#reuse", "same analysis"))
                .contains("The change starts in: 2011-04.", "Call the outcome: ward A's uptake.");
        assertAccessible();
        find("#afresh").click();
        assertThat(field("label").getDomProperty("value")
                        + field("intervention").getDomProperty("value"))
                .isEmpty();
    }

    @Test
    void savedSettingsOnLongerDataAskForAFinalPeriod() throws Exception {
        upload(shorter());
        analyseAt("2011-04");
        finding();
        Path settings = saved("[download='settings.json']", "settings.json");
        browser.switchTo().newWindow(WindowType.TAB).get(server.address());
        openSettings(settings);
        awaitText("#settings-opened", "Now choose the file");
        upload(Sample.clean());
        assertThat(awaitText("#again", "run before")).contains("on data to February 2012; they now go on to June 2012");
        find("#name-final").click();
        browser.switchTo().activeElement().sendKeys("Dec 2012", Keys.ENTER);
        assertThat(finding()).startsWith("Interim result: ").contains("The study runs until December 2012.");
    }

    /** Some of these settings have no field, and one has more values than fields. */
    @Test
    void settingsGoFromTheCommandLineToThePageAndBack() throws Exception {
        String data = Sample.file(
                "month,share,staff,beds",
                t -> Sample.month(t) + "," + Sample.decimal(t) + "," + t * 7 % 5 + "," + t * t % 11);
        Path first = folder.resolve("first.json");
        JsonNode expected = Run.piped(
                        data,
                        "its - --time month --outcome share --intervention 2011-04 --covariate staff,beds --time-scale log --seed 9007199254740993"
                                + " --variance bootstrap-t --replicates 59 --exclude 2010-02 --exclude 2010-06..2010-07 --name a;b --format json --save-settings",
                        first)
                .json();
        upload(data);
        find(".period");
        openSettings(first);
        assertThat(finding()).isEqualTo(expected.get("finding").asText());
        assertThat(find("#further").getText()).contains("seed: 9007199254740993", "Adjust for: beds");
        assertAccessible();
        Path second = saved("[download='settings.json']", "settings.json");
        assertThat(second).hasSameTextualContentAs(first);
        assertThat(Run.piped(data, "its - --format json --settings", second).json())
                .isEqualTo(expected);
    }

    @Test
    void aNewerSettingsFileIsRefused() throws Exception {
        openSettings(Files.writeString(
                folder.resolve("later.json"), "{\"format\": \"mzoib settings\", \"formatVersion\": 2}"));
        assertThat(awaitText("#source-problem", "later.json")).contains("saved by a newer mzoib");
    }

    private static final String SETTINGS = """
        {"format": "mzoib settings", "formatVersion": 1,
         "settings": {"time": "month", "outcome": "share", "intervention": "2011-04", "label": "uptake"}}
        """;

    private static void openSettings(String json) throws IOException {
        openSettings(Files.writeString(folder.resolve("kept.json"), json));
    }

    @Test
    void aCutOfAPartFilledMonthMovesOnWithTheData() throws Exception {
        upload(Path.of("src/test/resources/faults/patients_may.csv"));
        analyseAt("2021-06");
        click("*[@id='result'][not(@hidden)]//button", "Last period");
        command("--to");
        String may = finding();
        String settings = download("settings.json");
        assertThat(settings).contains("\"to\": \"complete\"");
        browser.switchTo().newWindow(WindowType.TAB).get(server.address());
        openSettings(settings);
        upload(Path.of("src/test/resources/faults/patients_june.csv"));
        awaitText("#again", "run before");
        click("button", "Analyse without");
        assertThat(finding()).isNotEqualTo(may);
    }

    @Test
    void aSavedCutThatHidesNewDataIsAskedAbout() throws Exception {
        openSettings(SETTINGS.replace(
                "\"settings\": {",
                "\"analysedUntil\": \"2012-01\", \"settings\": {\"to\": \"2012-01\", \"final\": \"2012-12\", "));
        upload(Sample.clean());
        assertThat(awaitText("#again", "These settings end"))
                .contains("with January 2012, but the file goes on to June 2012");
        assertThat(isShown("#result")).isFalse();
        click("*[@id='again']//button", "Last period: complete");
        assertThat(finding()).contains("and 14 from it on");
    }

    @Test
    void settingsWaitForTheirFileWhileAnotherIsOpen() throws Exception {
        click("button", "Six wards");
        finding();
        openSettings(SETTINGS);
        awaitText("#settings-opened", "six-wards.csv lacks its columns");
        browser.navigate().refresh();
        awaitText("#settings-opened", "kept.json is open");
        upload(Sample.clean());
        command("--label uptake");
    }

    @Test
    void theFileAtTheQuestionTakesSettingsAlsoAfterAReload() throws Exception {
        upload(shorter());
        find(".period");
        upload(Sample.clean());
        awaitText("#reuse", "same analysis");
        browser.navigate().refresh();
        awaitText("#reuse", "same analysis");
        openSettings(SETTINGS);
        assertThat(finding()).contains("uptake", "and 14 from it on");
        assertThat(isShown("#reuse")).isFalse();
    }

    @Test
    void withoutStorageThePageWorksAndDoesNotRemember() throws Exception {
        RemoteWebDriver usual = browser;
        browser = launch(true);
        try {
            browser.get(server.address());
            assertThat(browser.executeScript(
                            "try { return sessionStorage.length; } catch (refused) { return refused.name; }"))
                    .isEqualTo("SecurityError");
            upload(Sample.clean());
            analyseAt("2011-04");
            assertThat(finding()).isEqualTo(findingOfSample());
        } finally {
            browser.quit();
            browser = usual;
        }
    }
}
