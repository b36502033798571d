package org.mzoib.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.cli.page.Server;
import org.mzoib.inference.Plugins;

@Timeout(120)
class ServerTest {
    private static final String COLUMNS = "time=month&outcome=share&";
    private static final String ENDLESS =
            COLUMNS + "changeWindow=2010-10..2011-10&variance=bootstrap-t&replicates=1000000";

    private Server server = new Server(0, Plugins.installed(), List.of());
    private URI address = URI.create(server.address());
    private final HttpClient client = HttpClient.newBuilder()
            .proxy(HttpClient.Builder.NO_PROXY)
            .version(HttpClient.Version.HTTP_1_1)
            .build();

    @AfterEach
    void close() {
        server.close();
    }

    private HttpResponse<String> send(String method, String path, String body) throws Exception {
        return client.send(
                HttpRequest.newBuilder(URI.create(address + path))
                        .method(method, HttpRequest.BodyPublishers.ofString(body))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }

    private JsonNode json(String method, String path, String body) throws Exception {
        return Run.parse(send(method, path, body).body());
    }

    private String upload() throws Exception {
        return "files/"
                + json("POST", "files?name=a.csv", Sample.clean()).get("id").asText();
    }

    private String start(String file, String settings) throws Exception {
        return "runs/" + json("POST", file + "/runs", settings).required("id").asText();
    }

    private JsonNode end(String run) throws Exception {
        JsonNode state = json("GET", run, "");
        while (state.get("status").asText().equals("running")) {
            Thread.sleep(20);
            state = json("GET", run, "");
        }
        return state;
    }

    private JsonNode result(String run) throws Exception {
        end(run);
        return json("GET", run + "/result.json", "");
    }

    /** Java's client will not send a Host or a length of one's own choosing. */
    private int status(String request, String... headers) throws IOException {
        try (Socket socket = new Socket(address.getHost(), address.getPort())) {
            socket.getOutputStream()
                    .write((request + " HTTP/1.1\r\n" + String.join("\r\n", headers) + "\r\n\r\n").getBytes(UTF_8));
            return Integer.parseInt(new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8))
                    .readLine()
                    .substring(9, 12));
        }
    }

    @Test
    void onlyThePageItselfIsAdmitted() throws IOException {
        String host = "Host: " + address.getAuthority();
        String page = "GET " + address.getPath();
        assertThat(address.getHost()).isEqualTo("127.0.0.1");
        assertThat(status(page, host, "Origin: http://" + address.getAuthority()))
                .isEqualTo(200);
        assertThat(List.of(
                        status("GET /", host),
                        status("GET /page.js", host),
                        status("GET /" + "0".repeat(32) + "/", host),
                        status(page, "Host: other.example:" + address.getPort()),
                        status(page, "Accept: */*"),
                        status(page, host, "Origin: http://other.example"),
                        status(page, host, "Origin: http://127.0.0.1:1"),
                        status(page, host, "Origin: null")))
                .containsOnly(403);
    }

    @Test
    void eachStartHasItsOwnTokenAndABusyPortIsRefused() {
        try (Server other = new Server(0, Plugins.installed(), List.of())) {
            assertThat(URI.create(other.address()).getPath()).hasSize(34).isNotEqualTo(address.getPath());
        }
        Run.of("serve --no-browser --port", address.getPort()).refused(2, "in use");
    }

    @Test
    void thePageMayRunOnlyItsOwnScripts() throws Exception {
        assertThat(send("GET", "", "")
                        .headers()
                        .firstValue("Content-Security-Policy")
                        .orElseThrow())
                .contains("default-src 'none'", "script-src 'self'")
                .doesNotContain("unsafe");
        String run = start(upload(), COLUMNS + "intervention=2011-04");
        end(run);
        assertThat(send("GET", run + "/plot.svg", "")
                        .headers()
                        .firstValue("Content-Security-Policy")
                        .orElseThrow())
                .contains("default-src 'none'")
                .doesNotContain("script");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "output=a.txt",
                "report=a.html",
                "plot=a.svg",
                "plugins=.",
                "threads=9999",
                "=pom.xml",
                "--output=a.txt"
            })
    void noSettingNamesAPath(String setting) throws Exception {
        assertThat(json("POST", upload() + "/runs", COLUMNS + setting)
                        .at("/error/code")
                        .asText())
                .isEqualTo("unknown_setting");
    }

    @ParameterizedTest
    @ValueSource(strings = {"../pom.xml", "Server.class", "..%2Fpage%2Fpage.js", "files/0", "runs/1/report.html"})
    void nothingElseIsServed(String path) throws Exception {
        assertThat(send("GET", path, "").statusCode()).isEqualTo(404);
    }

    @Test
    void tooMuchIsRefusedUnread() throws Exception {
        String host = "Host: " + address.getAuthority();
        assertThat(status("POST " + address.getPath() + "files", host, "Content-Length: " + ((32 << 20) + 1)))
                .isEqualTo(413);
        assertThat(status("POST " + address.getPath() + upload() + "/runs", host, "Content-Length: 70000"))
                .isEqualTo(413);
    }

    @Test
    void eightAnalysesAtOnceEqualTheCommandLines() throws Exception {
        String file = upload();
        List<String> runs = new ArrayList<>();
        for (int month = 1; month <= 8; month++) {
            runs.add(start(file, COLUMNS + "variance=bootstrap-t&intervention=2011-0" + month));
        }
        for (int month = 1; month <= 8; month++) {
            JsonNode expected = Run.piped(
                            Sample.clean(),
                            "its - --time month --outcome share --variance bootstrap-t --format json --intervention 2011-0"
                                    + month)
                    .json();
            assertThat(result(runs.get(month - 1)).get("effects")).isNotEmpty().isEqualTo(expected.get("effects"));
        }
    }

    @Test
    void stalledUploadsBlockNoOtherAndAreDropped() throws Exception {
        List<Socket> stalled = new ArrayList<>();
        for (int i = 0; i < 10; i++) {
            stalled.add(new Socket(address.getHost(), address.getPort()));
            stalled.get(i)
                    .getOutputStream()
                    .write(("POST " + address.getPath() + "files HTTP/1.1\r\nHost: " + address.getAuthority()
                                    + "\r\nContent-Length: 900\r\n\r\nmonth")
                            .getBytes(UTF_8));
        }
        Thread.sleep(300);
        assertThat(send("POST", "files?name=a.csv", Sample.clean()).statusCode())
                .isEqualTo(200);
        for (Socket socket : stalled) {
            try (socket) {
                socket.setSoTimeout(60_000);
                assertThat(socket.getInputStream().read()).isEqualTo(-1);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Mar-10 to May-10, Jul-10 | Mar-10 to May-10;Jul-10",
                "March 1, 2010 to May 1, 2010, 2010-08 | March 1, 2010 to May 1, 2010;2010-08",
                "2010-03,2010-05, | 2010-03;2010-05",
                "March, 2010 | March, 2010"
            })
    void commasSeparatePeriodsButNotThePartsOfADate(String typed, String periods) throws Exception {
        assertThat(result(start(upload(), COLUMNS + "intervention=2011-04&exclude=" + URLEncoder.encode(typed, UTF_8)))
                        .at("/settings/exclude")
                        .valueStream()
                        .map(JsonNode::asText))
                .containsExactly(periods.split(";", -1));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "plateau=x",
                "changeWindow=2011",
                "timeZone=Mars",
                "fiscalYearStarts=x",
                "where=ward",
                "group=month",
                "numerator=share",
                "method=chain,background",
                "season=x",
                "final=soon"
            })
    void noErrorNamesAFlag(String setting) throws Exception {
        JsonNode started = json("POST", upload() + "/runs", COLUMNS + "intervention=2011-04&" + setting);
        JsonNode failure = started.has("id") ? end("runs/" + started.get("id").asText()) : started;
        assertThat(failure.get("status").asText()).isEqualTo("invalid_input");
        assertThat(failure.at("/error/parts").size()).isGreaterThan(2);
        assertThat(failure.toString()).doesNotContain("--");
    }

    @Test
    void theRehearsalRunsAWholeAnalysis() {
        assertThat(Server.rehearse()).isTrue();
    }

    @Test
    void aNinthIsRefusedUntilOneIsStopped() throws Exception {
        String file = upload();
        List<String> runs = new ArrayList<>();
        for (int i = 0; i < 8; i++) {
            runs.add(start(file, ENDLESS));
        }
        assertThat(send("POST", file + "/runs", ENDLESS).statusCode()).isEqualTo(429);
        send("DELETE", runs.get(0), "");
        assertThat(end(runs.get(0)).get("status").asText()).isEqualTo("stopped");
        assertThat(send("POST", file + "/runs", ENDLESS).statusCode()).isEqualTo(200);
    }

    @Test
    void datesTriedAreCountedEvenAfterANewUpload() throws Exception {
        for (String spelling : List.of("2011-04", "Apr+2011")) {
            assertThat(result(start(upload(), COLUMNS + "intervention=" + spelling))
                            .toString())
                    .contains("effects")
                    .doesNotContain("dates_tried");
        }
        String run = start(upload(), COLUMNS + "intervention=2011-01");
        assertThat(result(run).get("warnings").get(0).asText())
                .startsWith("2 dates have been tried")
                .endsWith("--change-window 2011-01..2011-04.");
        assertThat(send("GET", run + "/report.html", "").body()).contains("2 dates have been tried");
    }

    @Test
    void anUnreadableValueNamesItsField() throws Exception {
        assertThat(json("POST", upload() + "/runs", COLUMNS + "phaseIn=soon")
                        .at("/error/setting")
                        .asText())
                .isEqualTo("phaseIn");
    }

    @Test
    void aPluginsMethodIsOfferedAndRun(@TempDir Path folder) throws Exception {
        ExampleJar.build("before-after-plugin", folder.resolve("mine.jar"), false, true, source -> source);
        try (Plugins plugins = Plugins.installed().withFolder(folder)) {
            server.close();
            server = new Server(0, plugins, List.of("--plugins", folder.toString()));
            address = URI.create(server.address());
            assertThat(json("GET", "plugins", "").get("method").valueStream().map(JsonNode::asText))
                    .containsExactlyInAnyOrder("background", "before-after", "chain", "least-squares");
            assertThat(result(start(upload(), COLUMNS + "intervention=2011-04&method=before-after"))
                            .get("finding"))
                    .isEqualTo(Run.piped(
                                    Sample.clean(),
                                    Sample.MONTHLY.replace("--variance hac", "--method before-after"),
                                    "--plugins",
                                    folder)
                            .json()
                            .get("finding"));
        }
    }
}
