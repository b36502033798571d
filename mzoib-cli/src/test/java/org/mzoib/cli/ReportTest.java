package org.mzoib.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mzoib.cli.Sample.LENGTH;
import static org.mzoib.cli.Sample.clean;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;

class ReportTest {
    private static final String MARKUP = "<b>x</b>";
    /** Leaves what the browser made of the page in the page's title. */
    private static final String PROBE = """
            <script>
            const shown = [...document.querySelectorAll('svg')].filter(svg => svg.getBoundingClientRect().height > 80);
            document.title = ['plots', shown.length, 'points', shown[0].querySelectorAll('circle').length,
              'drawn', shown.every(svg => [...svg.querySelectorAll('polyline')].some(line => line.getTotalLength() > 50)),
              'bold', document.querySelectorAll('b').length, 'text', document.querySelector('h1').innerText.includes('<b>x</b>'),
              'fits', document.documentElement.scrollWidth <= innerWidth,
              'requests', performance.getEntriesByType('resource').length].join(' ');
            </script>""";

    @TempDir
    Path folder;

    private Path report() {
        Path report = folder.resolve("report.html");
        Run.piped(
                        clean().replace("share", MARKUP),
                        "its - --time month --change-window 2011-02..2011-06 --replicates 99",
                        "--outcome",
                        MARKUP,
                        "--report",
                        report,
                        "--plot",
                        folder.resolve("plot.svg"))
                .ok();
        return report;
    }

    @Test
    void theReportIsSelfContainedAndEscaped() throws IOException {
        assertThat(Files.readString(report()).replace("http://www.w3.org/2000/svg", ""))
                .doesNotContain("http", "src=", "href=", "<script", MARKUP, "NaN")
                .contains(
                        "&lt;b&gt;x&lt;/b&gt;",
                        "<h2>Search</h2>",
                        "<h2>Methods</h2>",
                        "over the searched candidates",
                        "Under other assumptions",
                        "OLS, Newey-West",
                        "SHA-256");
    }

    @Test
    void thePlotIsWellFormedWithAPointForEachPeriod() throws Exception {
        report();
        Document plot = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("plot.svg").toFile());
        assertThat(plot.getElementsByTagName("circle").getLength()).isEqualTo(LENGTH + 1); // One is in the legend.
        assertThat(plot.getDocumentElement().getTextContent())
                .contains(MARKUP, "Change point 2011-04", "Search window", "Counterfactual", "100%");
    }

    @Test
    void manyUnitsGetAnOverview() throws IOException {
        Path report = folder.resolve("overview.html");
        Run.of(
                        "its ../examples/data/meningococcal_germany_by_age.csv --time"
                                + " month --numerator serogroup_c --denominator cases --by"
                                + " age_group --intervention 2006-07 --replicates 99 --report",
                        report)
                .ok();
        assertThat(Files.readString(report))
                .contains("of 3 units could be analysed", "Difference in percentage points", ">0-2</text>");
    }

    @Tag("browser")
    @ParameterizedTest
    @ValueSource(ints = {1200, 500})
    void theReportRendersInChromium(int width) throws Exception {
        Path page = Files.writeString(
                folder.resolve("probed.html"), Files.readString(report()).replace("</body>", PROBE + "</body>"));
        List<String> command = new ArrayList<>(List.of(
                System.getProperty("chromium", "chromium"),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("profile"),
                "--window-size=" + width + ",900",
                "--dump-dom",
                page.toUri().toString()));
        if (System.getProperty("user.name").equals("root")) {
            command.add(1, "--no-sandbox"); // Chromium will not start as root with its sandbox on.
        }
        Path dom = folder.resolve("dom.html");
        Process browser = new ProcessBuilder(command)
                .redirectOutput(dom.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            assertThat(browser.waitFor(2, TimeUnit.MINUTES)).isTrue();
        } finally {
            browser.destroyForcibly();
        }
        assertThat(Files.readString(dom))
                .contains("<title>plots 8 points 31 drawn true bold 0 text true fits true requests 0</title>");
    }
}
