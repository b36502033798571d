package org.mzoib.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WindowType;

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
        find("#settings-file").sendKeys(settings.toString());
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
        find("#settings-file").sendKeys(first.toString());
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
        find("#settings-file")
                .sendKeys(Files.writeString(
                                folder.resolve("later.json"), "{\"format\": \"mzoib settings\", \"formatVersion\": 2}")
                        .toString());
        assertThat(awaitText("#source-problem", "later.json")).contains("saved by a newer mzoib");
    }
}
