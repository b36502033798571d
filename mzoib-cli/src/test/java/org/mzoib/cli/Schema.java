package org.mzoib.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The published schema, closed so that a field which it does not list fails too. */
final class Schema {
    private static final JsonSchema CLOSED = load();

    private Schema() {}

    private static JsonSchema load() {
        try {
            JsonNode schema = Run.parse(Files.readString(Path.of("../docs/output.schema.json")));
            close(schema);
            return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                    .getSchema(schema);
        } catch (IOException absent) {
            throw new UncheckedIOException(absent);
        }
    }

    private static void close(JsonNode node) {
        node.forEach(Schema::close);
        if (node.has("properties")) {
            ((ObjectNode) node).put("additionalProperties", false);
        }
    }

    static void check(List<String> args, String out) {
        if (out.startsWith("{") && Set.of("its", "fit", "backtest", "inspect").contains(args.get(0))) {
            (out.startsWith("{\n") ? Stream.of(out) : out.lines())
                    .forEach(
                            text -> assertThat(CLOSED.validate(Run.parse(text))).isEmpty());
        }
    }
}
