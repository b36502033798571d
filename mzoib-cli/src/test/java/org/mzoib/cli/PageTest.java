package org.mzoib.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.mzoib.cli.page.Server;
import org.mzoib.inference.Plugins;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

@Tag("browser")
@Timeout(180)
class PageTest {
    @TempDir
    static Path folder;

    private static ChromeDriver browser;

    private final Server server = new Server(0, Plugins.installed(), List.of());

    @BeforeAll
    static void start() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(System.getProperty("chromium", "/usr/bin/chromium"))
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--window-size=1100,900")
                .setExperimentalOption("prefs", Map.of("download.default_directory", folder.toString()));
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox"); // Chromium will not start as root with its sandbox on.
        }
        File driver = new File(System.getProperty("chromedriver", "/usr/bin/chromedriver"));
        browser = new ChromeDriver(
                new ChromeDriverService.Builder().usingDriverExecutable(driver).build(), options);
        browser.manage().timeouts().implicitlyWait(Duration.ofSeconds(60));
    }

    @AfterAll
    static void quit() {
        browser.quit();
    }

    @BeforeEach
    void open() {
        browser.get(server.address());
    }

    @AfterEach
    void close() {
        server.close();
    }

    private static WebElement find(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    private static void click(String tag, String text) {
        browser.findElement(By.xpath("//" + tag + "[contains(., '" + text + "')]"))
                .click();
    }

    private static void upload(String content) throws IOException {
        find("#file")
                .sendKeys(
                        Files.writeString(folder.resolve("audit.csv"), content).toString());
    }

    private static void analyseAt(String date) {
        WebElement field = find("form:not([hidden]) [name=intervention]");
        field.clear();
        field.sendKeys(date, Keys.ENTER);
    }

    private static String finding() {
        return browser.findElements(By.cssSelector("#result:not([hidden]) #finding p")).stream()
                .map(WebElement::getText)
                .collect(Collectors.joining(" "));
    }

    private static String findingOfSample() {
        return Run.piped(Sample.clean(), Sample.MONTHLY.replace("--variance hac", ""))
                .json()
                .get("finding")
                .asText();
    }

    private static String download(String link, String name) throws Exception {
        click("a[@download]", link);
        while (!Files.exists(folder.resolve(name)) || Files.size(folder.resolve(name)) == 0) {
            Thread.sleep(50);
        }
        return Files.readString(folder.resolve(name));
    }

    @Test
    void aWorkbookBecomesAReportWithTheCommandLinesNumbers() throws Exception {
        Path workbook = Path.of("src/test/resources/faults/clean.xlsx").toAbsolutePath();
        find("#file").sendKeys(workbook.toString());
        click("*[@class='period']", "2020-07");
        String finding = finding();
        String command = find("#command").getText();
        assertThat(command)
                .isEqualTo(
                        "mzoib its clean.xlsx --time date --numerator passed --denominator audited --intervention 2020-07");
        Run repeated = Run.of(command.replace("mzoib its clean.xlsx", "its --format json"), workbook);
        assertThat(finding).isEqualTo(repeated.json().get("finding").asText());
        assertThat(Run.parse(download("JSON", "result.json")).get("effects"))
                .isEqualTo(repeated.json().get("effects"));
        assertThat(download("Report", "report.html")).contains("<svg", "2020-07", "</html>");
    }

    @Test
    void anAmbiguousDateIsAQuestionWithButtons() throws IOException {
        upload(Files.readString(Path.of("src/test/resources/faults/month_day.csv")));
        assertThat(find("#reading-problem p").getText()).contains("could be a day without its year");
        click("button", "Periods are: Days");
        find(".period");
        analyseAt("Jul 15");
        assertThat(finding()).startsWith("In 2001-07-15, share rose");
    }

    @Test
    void aBadCellIsMarkedAndTheCorrectedFileKeepsTheSettings() throws IOException {
        upload(Sample.clean().replace("2011-09," + Sample.decimal(20), "2011-09,1.0o"));
        assertThat(find("td.bad").getText()).isEqualTo("1.0o");
        assertThat(find("#reading-problem").getText()).contains("row 22");
        find("[name=intervention]").sendKeys("2011-04", Keys.TAB);
        upload(Sample.clean());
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
        click("option", "Bootstrap-t");
        find("[name=replicates]").sendKeys("1000000");
        analyseAt("2011-04");
        find("progress[value][max='1000000']");
        click("button", "Stop");
        assertThat(find("#status").getText()).isEqualTo("Stopped.");
        find("[name=replicates]").clear();
        click("button", "Analyse");
        assertThat(finding()).contains("2011-04");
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
        assertThat(finding()).contains("2023-01");
        analyseAt("2022-10");
        click("*[@id='result'][not(@hidden)]//button", "Search for the date in: 2022-10..2023-01");
        finding();
        assertThat(find("#command").getText())
                .contains("--change-window 2022-10..2023-01")
                .doesNotContain("--intervention");
    }
}
