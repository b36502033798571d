package org.mzoib.cli.page;

import com.google.common.base.Strings;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mzoib.api.InvalidInputException;
import org.mzoib.cli.options.Named;
import org.mzoib.cli.options.SettingsFile;
import org.mzoib.inference.Plugins;
import org.mzoib.io.Source;
import org.mzoib.report.format.Fields;

/** Serves the page to this computer alone. */
public final class Server implements AutoCloseable {
    private static final int MOST_FORM_BYTES = 1 << 16;
    private static final Pattern ASSET = Pattern.compile("[a-z-]+\\.(html|css|js|csv)");
    private static final Pattern ROUTE = Pattern.compile("(files|runs)/([0-9a-f]+)(?:/([a-z.]+))?");

    static {
        // The JDK's server reads this once. It drops any request that has not wholly arrived within so many seconds.
        System.getProperties().putIfAbsent("sun.net.httpserver.maxReqTime", "30");
    }

    private final HttpServer http;
    private final Gate gate;
    private final Installed installed;
    private final Tasks tasks;
    private final ExecutorService threads = Executors.newFixedThreadPool(32);
    private final Capacity reading = new Capacity(8, "files or reports");
    private final Uploads uploads = new Uploads();
    private final Jobs jobs = new Jobs();
    private final CountDownLatch quit = new CountDownLatch(1);

    /**
     * Starts to listen.
     *
     * @param port 0 picks a free one
     * @param pluginArguments what a command needs to load the same plugins
     */
    public Server(int port, Plugins plugins, List<String> pluginArguments) {
        installed = new Installed(plugins, pluginArguments);
        tasks = new Tasks(installed);
        try {
            http = HttpServer.create(
                    new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port), 0);
        } catch (IOException | IllegalArgumentException unusable) {
            throw new InvalidInputException(
                    "bad_usage",
                    "Port " + port + " is in use or not allowed. Give another --port, or 0 to have one picked.");
        }
        gate = new Gate(http.getAddress().getPort());
        http.createContext("/", this::handle);
        http.setExecutor(threads);
        http.start();
    }

    /** Waits until the page asks to quit, which is the only way where mzoib has no window. */
    public void awaitQuit() throws InterruptedException {
        quit.await();
    }

    /** The address to open, with its token. */
    public String address() {
        return gate.address();
    }

    /**
     * Analyses a bundled example and forgets it, so that Java has loaded and compiled what a first click needs. Returns
     * whether that gave a result.
     */
    public static boolean rehearse() {
        byte[] example = asset("hand-hygiene.csv").body().getBytes(StandardCharsets.UTF_8);
        Source source = Source.of("example", example);
        Job job = new Job(new Tasks(new Installed(Plugins.installed(), List.of()))
                .analysis(
                        new Uploads.Upload(source, example.length, new Attempts(), ""),
                        Form.decode(
                                "time=month&numerator=hands+cleaned&denominator=moments+audited&intervention=2023-01"),
                        Form.decode("")));
        job.run(() -> {});
        return job.state().status() == 200;
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            String path;
            try {
                path = gate.admit(exchange);
            } catch (Refusal stranger) {
                Reply.file("txt", stranger.getMessage() + "\n")
                        .withStatus(stranger.status)
                        .send(exchange, Reply.DOWNLOAD_POLICY);
                return;
            }
            Reply reply;
            try {
                reply = route(exchange, path);
            } catch (RuntimeException | Error cause) {
                reply = Messages.failure(cause);
            }
            reply.send(exchange, path.isEmpty() ? Reply.PAGE_POLICY : Reply.DOWNLOAD_POLICY);
            if (path.equals("quit") && reply.status() == 200) {
                quit.countDown();
            }
        }
    }

    private Reply route(HttpExchange exchange, String path) {
        String method = exchange.getRequestMethod();
        Named query = Form.decode(exchange.getRequestURI().getRawQuery());
        if (method.equals("GET") && (path.isEmpty() || ASSET.matcher(path).matches())) {
            return asset(path.isEmpty() ? "index.html" : path);
        }
        if (method.equals("GET") && path.equals("plugins")) {
            return installed.names();
        }
        if (method.equals("POST") && path.equals("files")) {
            // A slow sender holds no place among those that read.
            byte[] content = body(exchange, Uploads.MOST_BYTES);
            return reading.within(() -> uploads.add(query.first("name"), content));
        }
        if (method.equals("POST") && path.equals("settings")) {
            return settings(SettingsFile.read(query.first("name"), body(exchange, SettingsFile.MOST_BYTES)));
        }
        if (method.equals("POST") && path.equals("quit")) {
            return Reply.of(new Fields());
        }
        if (method.equals("POST") && path.equals("plans")) {
            return jobs.start(new Job(tasks.plan(Optional.empty(), form(exchange))));
        }
        Matcher route = ROUTE.matcher(path);
        if (!route.matches()) {
            throw Refusal.notFound();
        }
        String id = route.group(2);
        String part = Strings.nullToEmpty(route.group(3));
        return switch (String.join(" ", method, route.group(1), part).strip()) {
            case "GET files lines" -> reading.within(() -> uploads.get(id).lines(query));
            case "GET files" -> Reply.file("json", uploads.get(id).description());
            case "GET files values" -> reading.within(() -> uploads.get(id).values(query));
            case "POST files plot" -> {
                Named form = form(exchange);
                yield reading.within(() -> uploads.get(id).plot(form, query));
            }
            case "POST files runs" -> jobs.start(new Job(tasks.analysis(uploads.get(id), form(exchange), query)));
            case "POST files backtests" -> jobs.start(new Job(tasks.backtest(uploads.get(id), form(exchange))));
            case "POST files plans" -> jobs.start(new Job(tasks.plan(uploads.get(id), form(exchange), query)));
            case "POST files withdrawals" -> {
                uploads.get(id).attempts().withdraw(Tasks.question(form(exchange)), query.first("dates"));
                yield Reply.of(new Fields());
            }
            case "GET runs" -> jobs.get(id).state();
            case "DELETE runs" -> {
                jobs.get(id).stop();
                yield jobs.get(id).state();
            }
            case "GET runs report.html",
                    "GET runs plot.svg",
                    "GET runs result.json",
                    "GET runs result.csv",
                    "GET runs settings.json" ->
                reading.within(() -> jobs.get(id).download(part));
            default -> throw Refusal.notFound();
        };
    }

    private static Reply settings(SettingsFile file) {
        Fields settings = new Fields();
        file.settings()
                .values()
                .keySet()
                .forEach(setting ->
                        settings.put(setting, file.settings().values().get(setting)));
        return Reply.of(new Fields().put("settings", settings).put("until", file.analysedUntil()));
    }

    private static Reply asset(String name) {
        try (InputStream content = Server.class.getResourceAsStream(name)) {
            if (content == null) {
                throw Refusal.notFound();
            }
            return Reply.file(
                    name,
                    new String(content.readAllBytes(), StandardCharsets.UTF_8)
                            .replace("@MOST_BYTES@", Integer.toString(Uploads.MOST_BYTES)));
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private static Named form(HttpExchange exchange) {
        return Form.decode(new String(body(exchange, MOST_FORM_BYTES), StandardCharsets.UTF_8));
    }

    /** A body that declares itself too long is refused unread. */
    private static byte[] body(HttpExchange exchange, int most) {
        String declared = exchange.getRequestHeaders().getFirst("Content-Length");
        if (declared != null && Long.parseLong(declared) > most) {
            throw tooLarge();
        }
        try {
            byte[] body = exchange.getRequestBody().readNBytes(most + 1);
            if (body.length > most) {
                throw tooLarge();
            }
            return body;
        } catch (IOException cut) {
            throw new Refusal(400, "bad_request", "The upload was cut short. Try again.");
        }
    }

    private static Refusal tooLarge() {
        return new Refusal(
                413,
                "too_large",
                "The page takes files of up to " + (Uploads.MOST_BYTES >> 20) + " MiB, and " + (MOST_FORM_BYTES >> 10)
                        + " KiB of settings. The command line takes more.");
    }

    @Override
    public void close() {
        http.stop(0);
        jobs.close();
        threads.shutdownNow();
    }
}
