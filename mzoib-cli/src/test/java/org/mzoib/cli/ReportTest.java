package org.mzoib.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mzoib.cli.Sample.clean;

import com.google.common.hash.Hashing;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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
    void theReportAndThePlotAreWrittenWithTheInputsChecksum() throws IOException {
        String checksum = Hashing.sha256()
                .hashString(clean().replace("share", MARKUP), StandardCharsets.UTF_8)
                .toString();
        assertThat(Files.readString(report()))
                .contains("<dt>SHA-256</dt><dd>" + checksum, Files.readString(folder.resolve("plot.svg")));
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
        // The plot has 30 dots, a ring around the zero and the one, which are set aside, and a key for each kind.
        assertThat(Files.readString(dom))
                .contains("<title>plots 10 points 34 drawn true bold 0 text true fits true requests 0</title>");
    }
}
