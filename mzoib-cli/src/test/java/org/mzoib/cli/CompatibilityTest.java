package org.mzoib.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Replays the commands in compatibility/released.jsonl. A release may add to what they gave, and take nothing away. */
class CompatibilityTest {
    /** A better method may have nothing to warn of. The lists themselves must stay. */
    private static final Set<String> MAY_BE_EMPTY = Set.of("/warnings/*:string", "/diagnostics/advice/*:string");

    static Stream<Named<JsonNode>> recorded() throws IOException {
        return Files.readAllLines(Path.of("../compatibility/released.jsonl")).stream()
                .map(Run::parse)
                .map(entry -> Named.of(entry.get("command").asText(), entry));
    }

    @ParameterizedTest
    @MethodSource("recorded")
    void stillAnswers(JsonNode released, @TempDir Path folder) throws IOException {
        Run run = Run.of(
                "",
                Splitter.on(' ')
                        .splitToStream(released.get("command").asText())
                        .map(word -> word.replace("{data}", "../examples/data").replace("{out}", folder.toString()))
                        .toArray());
        assertThat(run.status()).as(run.err()).isEqualTo(released.get("status").asInt());
        assertThat(folder.toFile().list()).containsExactlyInAnyOrderElementsOf(texts(released, "files"));
        if (released.has("options")) {
            assertThat(Splitter.onPattern("[\\s=,]").split(run.out())).containsAll(texts(released, "options"));
        }
        if (released.has("columns")) {
            assertThat(Splitter.on(',').split(run.out().lines().findFirst().orElseThrow()))
                    .startsWith(texts(released, "columns").toArray(String[]::new));
        }
        if (released.has("fields")) {
            List<JsonNode> values = new ObjectMapper()
                    .readerFor(JsonNode.class)
                    .<JsonNode>readValues(run.out())
                    .readAll();
            Set<String> fields =
                    values.stream().flatMap(value -> fields(value, "")).collect(Collectors.toSet());
            assertThat(texts(released, "fields").stream()
                            .filter(field -> !fields.contains(field) && !MAY_BE_EMPTY.contains(field)))
                    .as("fields that are gone, or hold another kind of value")
                    .isEmpty();
            assertSameNumbers(released.path("numbers"), new ObjectMapper().valueToTree(values), "");
        }
    }

    private static List<String> texts(JsonNode entry, String name) {
        return entry.get(name).valueStream().map(JsonNode::asText).toList();
    }

    /** Each path with its kind. Every path also counts as null, since a field that was null may gain a value. */
    private static Stream<String> fields(JsonNode value, String path) {
        Stream<String> inner = value.isArray()
                ? value.valueStream().flatMap(item -> fields(item, path + "/*"))
                : value.propertyStream().flatMap(field -> fields(field.getValue(), path + "/" + field.getKey()));
        return Stream.concat(
                Stream.of(
                        path + ":null", path + ":" + value.getNodeType().name().toLowerCase(Locale.ROOT)),
                inner);
    }

    /** Optimizers stop within about 1e-6 of a peak, and not at the same point on every processor. */
    private static void assertSameNumbers(JsonNode released, JsonNode now, String path) {
        if (released.isNumber()) {
            assertThat(now.asDouble(Double.NaN))
                    .as(path)
                    .isCloseTo(released.asDouble(), within(1e-5 * (1 + Math.abs(released.asDouble()))));
        }
        released.propertyStream()
                .forEach(field ->
                        assertSameNumbers(field.getValue(), now.path(field.getKey()), path + "/" + field.getKey()));
        for (int i = 0; released.isArray() && i < released.size(); i++) {
            assertSameNumbers(released.get(i), now.path(i), path + "/" + i);
        }
    }
}
