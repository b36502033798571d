package org.mzoib.cli.page;

import com.google.common.base.Strings;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;

/** Admits only requests that come from the page itself, and not from another site that the browser has open. */
final class Gate {
    private final String prefix;
    private final int port;

    Gate(int port) {
        byte[] token = new byte[16];
        new SecureRandom().nextBytes(token);
        this.prefix = "/" + HexFormat.of().formatHex(token) + "/";
        this.port = port;
    }

    String address() {
        return "http://127.0.0.1:" + port + prefix;
    }

    /** The path below the token. */
    String admit(HttpExchange exchange) {
        Headers headers = exchange.getRequestHeaders();
        List<String> host = headers.getOrDefault("Host", List.of());
        if (host.size() != 1
                || !host.get(0).matches("(127\\.0\\.0\\.1|localhost)" + (port == 80 ? "(:80)?" : ":" + port))) {
            throw new Refusal(403, "foreign_host", "This server answers only under the address that it printed.");
        }
        if (!headers.getOrDefault("Origin", List.of()).stream().allMatch(("http://" + host.get(0))::equals)) {
            throw new Refusal(403, "foreign_origin", "This server answers only its own page.");
        }
        String path = Strings.nullToEmpty(exchange.getRequestURI().getRawPath());
        byte[] start =
                path.substring(0, Math.min(path.length(), prefix.length())).getBytes(StandardCharsets.UTF_8);
        if (!MessageDigest.isEqual(start, prefix.getBytes(StandardCharsets.UTF_8))) {
            throw new Refusal(
                    403,
                    "no_token",
                    "Open the whole address that mzoib printed when it started. It changes with each start.");
        }
        return path.substring(prefix.length());
    }
}
