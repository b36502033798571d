package org.mzoib.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Splitter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.mzoib.cli.terminal.Flags;
import org.mzoib.cli.terminal.Terminal;

/** One run of the command, in this process. */
record Run(int status, String out, String err) {
    static final String AIDS =
            "its ../examples/data/aids_australia_monthly.csv --time month --numerator died_1y --denominator diagnosed";

    /** Splits the command at spaces, and adds the further arguments whole. */
    static Run of(String command, Object... more) {
        return piped(new byte[0], command, more);
    }

    static Run piped(String input, String command, Object... more) {
        return piped(input.getBytes(StandardCharsets.UTF_8), command, more);
    }

    static Run piped(byte[] input, String command, Object... more) {
        return worded(Flags.WORDING, input, command, more);
    }

    static Run worded(Flags flags, byte[] input, String command, Object... more) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        List<String> args = Stream.concat(
                        Splitter.on(' ').omitEmptyStrings().splitToStream(command),
                        Arrays.stream(more).map(String::valueOf))
                .toList();
        Run run = new Run(
                Main.run(new Terminal(
                        args,
                        new ByteArrayInputStream(input),
                        new PrintWriter(out),
                        new PrintWriter(err),
                        false,
                        flags)),
                out.toString(),
                err.toString());
        Schema.check(args, run.out);
        return run;
    }

    String ok() {
        assertThat(status).as(err).isZero();
        return out;
    }

    JsonNode json() {
        return parse(ok());
    }

    List<JsonNode> jsonLines() {
        return ok().lines().map(Run::parse).toList();
    }

    static JsonNode parse(String text) {
        try {
            return new ObjectMapper().readTree(text);
        } catch (IOException broken) {
            throw new UncheckedIOException(broken);
        }
    }

    double coefficient(String term) {
        return json().get("coefficients")
                .valueStream()
                .filter(each -> each.get("part").asText().equals("mean")
                        && each.get("term").asText().equals(term))
                .findFirst()
                .orElseThrow()
                .get("estimate")
                .asDouble();
    }

    void refused(int expected, String... words) {
        assertThat(status).as(err).isEqualTo(expected);
        assertThat(err).contains(words).doesNotContain("Exception");
    }
}
