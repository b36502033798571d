package org.mzoib.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.Resources;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.mzoib.cli.page.Server;
import org.mzoib.inference.Plugins;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.firefox.FirefoxDriver;
import org.openqa.selenium.firefox.FirefoxOptions;
import org.openqa.selenium.firefox.GeckoDriverService;
import org.openqa.selenium.remote.RemoteWebDriver;

/** A browser that shows the page, and what a user does there. */
@Tag("browser")
@Timeout(90)
abstract class InBrowser {
    @TempDir
    static Path folder;

    static final boolean FIREFOX = System.getProperty("browser", "chromium").equals("firefox");

    static RemoteWebDriver browser;

    final Server server = new Server(0, Plugins.installed(), List.of());

    @BeforeAll
    static void start() {
        browser = launch(false);
    }

    /** Takes whether it blocks cookies, and with them all storage. */
    static RemoteWebDriver launch(boolean blocking) {
        RemoteWebDriver started = FIREFOX ? firefox(blocking) : chromium(blocking);
        started.manage().window().setSize(new Dimension(1366, 768));
        started.manage().timeouts().implicitlyWait(Duration.ofSeconds(40));
        return started;
    }

    private static RemoteWebDriver firefox(boolean blocking) {
        FirefoxOptions options = new FirefoxOptions()
                .setBinary(System.getProperty("firefox", "/usr/bin/firefox-esr"))
                .addArguments("-headless")
                .addPreference("browser.download.folderList", 2)
                .addPreference("browser.download.dir", folder.toString())
                .addPreference("browser.download.alwaysOpenPanel", false)
                .addPreference("network.cookie.cookieBehavior", blocking ? 2 : 0);
        File driver = new File(System.getProperty("geckodriver", "/usr/local/bin/geckodriver"));
        return new FirefoxDriver(
                new GeckoDriverService.Builder().usingDriverExecutable(driver).build(), options);
    }

    private static RemoteWebDriver chromium(boolean blocking) {
        ChromeOptions options = new ChromeOptions()
                .setBinary(System.getProperty("chromium", "/usr/bin/chromium"))
                .addArguments(
                        "--headless", "--disable-gpu", "--disable-background-networking", "--disable-component-update")
                .setExperimentalOption(
                        "prefs",
                        Map.of(
                                "download.default_directory",
                                folder.toString(),
                                "profile.default_content_setting_values.cookies",
                                blocking ? 2 : 1));
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox"); // Chromium will not start as root with its sandbox on.
        }
        File driver = new File(System.getProperty("chromedriver", "/usr/bin/chromedriver"));
        return new ChromeDriver(
                new ChromeDriverService.Builder().usingDriverExecutable(driver).build(), options);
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

    static WebElement find(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    static void click(String tag, String text) {
        browser.findElement(By.xpath("//" + tag + "[contains(., '" + text + "')]"))
                .click();
    }

    static void upload(String content) throws IOException {
        upload(Files.writeString(folder.resolve("audit.csv"), content));
    }

    static void upload(Path file) {
        find("#file").sendKeys(file.toAbsolutePath().toString());
    }

    static void openSettings(Path file) {
        find("#settings-file").sendKeys(file.toAbsolutePath().toString());
    }

    static void analyseAt(String date) {
        WebElement field = find("form:not([hidden]) [name=intervention]");
        field.clear();
        field.sendKeys(date, Keys.ENTER);
    }

    static String finding() {
        return find("#result:not([hidden]) #headline").getText() + " "
                + find("#detail").getText();
    }

    /** Waits until an element says something, and returns all that it says. */
    static String awaitText(String selector, String words) throws InterruptedException {
        while (true) {
            String text = String.valueOf(browser.executeScript(
                    "const found = document.querySelector(arguments[0]); return found?.checkVisibility() ? found.innerText : ''",
                    selector));
            if (text.contains(words)) {
                return text;
            }
            Thread.sleep(50);
        }
    }

    static String command(String words) throws InterruptedException {
        return awaitText("#command", words);
    }

    static WebElement field(String name) {
        return find("#settings:not([hidden]) [name=" + name + "]");
    }

    static void choose(String select, String option) {
        find(select)
                .findElement(By.xpath("option[starts-with(., '" + option + "')]"))
                .click();
    }

    /** The plot is drawn anew after each change, which would leave a found element stale. */
    static void clickPeriod(String label) {
        find(".period");
        browser.executeScript(
                "[...document.querySelectorAll('.period')].find(each => each.textContent === arguments[0]).dispatchEvent(new MouseEvent('click', {bubbles: true}))",
                label);
    }

    static void assertAccessible() throws IOException {
        browser.executeScript(Resources.toString(Resources.getResource("axe.min.js"), StandardCharsets.UTF_8));
        assertThat(
                        browser.executeAsyncScript(
                                "axe.run().then(found => arguments[0](found.violations.map(each => each.id + ': ' + each.nodes[0].html.slice(0, 200))))"))
                .isEqualTo(List.of());
    }

    static String findingOfSample() {
        return Run.piped(Sample.clean(), Sample.MONTHLY.replace("--variance hac", ""))
                .json()
                .get("finding")
                .asText();
    }

    static Path saved(String control, String name) throws Exception {
        Files.deleteIfExists(folder.resolve(name));
        find(control).click();
        while (!Files.exists(folder.resolve(name)) || Files.size(folder.resolve(name)) == 0) {
            Thread.sleep(50);
        }
        return folder.resolve(name);
    }

    static String download(String name) throws Exception {
        return Files.readString(saved("[download='" + name + "']", name));
    }

    static boolean isShown(String selector) {
        return Boolean.TRUE.equals(browser.executeScript(
                "return document.querySelector(arguments[0])?.checkVisibility() ?? false", selector));
    }
}
