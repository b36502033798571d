package org.mzoib.cli.page;

import static java.util.Objects.requireNonNull;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.mzoib.report.format.Fields;
import org.mzoib.report.format.Json;

/** An answer to the browser. */
record Reply(int status, String type, String body) {
    private static final Map<String, String> TYPES = Map.of(
            "html",
            "text/html",
            "css",
            "text/css",
            "js",
            "text/javascript",
            "json",
            "application/json",
            "svg",
            "image/svg+xml",
            "csv",
            "text/csv",
            "txt",
            "text/plain");

    /** The page runs its own scripts and nothing else. */
    static final String PAGE_POLICY =
            "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    /** A report holds its own styles, and runs nothing. */
    static final String DOWNLOAD_POLICY =
            "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    static Reply of(Fields fields) {
        return file("json", Json.line(fields));
    }

    /** Its type goes by the name's ending. */
    static Reply file(String name, String body) {
        return new Reply(200, requireNonNull(TYPES.get(name.substring(name.lastIndexOf('.') + 1))), body);
    }

    Reply withStatus(int other) {
        return new Reply(other, type, body);
    }

    void send(HttpExchange exchange, String policy) throws IOException {
        Map.of(
                        "Content-Type",
                        type + "; charset=utf-8",
                        "Content-Security-Policy",
                        policy,
                        "X-Content-Type-Options",
                        "nosniff",
                        "Referrer-Policy",
                        "same-origin",
                        "Cache-Control",
                        "no-store")
                .forEach(exchange.getResponseHeaders()::set);
        byte[] bytes = body.getBytes(StandardCharsets.UTF_8);
        if (exchange.getRequestMethod().equals("HEAD")) {
            exchange.sendResponseHeaders(status, -1);
        } else {
            exchange.sendResponseHeaders(status, bytes.length);
            exchange.getResponseBody().write(bytes);
            exchange.getResponseBody().flush();
        }
    }
}
