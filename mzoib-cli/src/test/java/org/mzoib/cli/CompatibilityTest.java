package org.mzoib.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Replays the commands recorded under compatibility/. A release may add to what they gave, and take nothing away. */
class CompatibilityTest {
    /**
     * A better method may have nothing to warn of, no unit to leave out and no period missing, and a better guess other
     * settings to suggest. The lists themselves must stay.
     */
    private static final Set<String> MAY_BE_EMPTY = Set.of(
            "/warnings/*",
            "/notices/*",
            "/units/*/notices/*",
            "/diagnostics/advice/*",
            "/pooled/leftOut/*",
            "/missing/*",
            "/suggestion/");

    /** Each command, with what every release that knew it did. */
    static Stream<Arguments> recorded() throws IOException {
        Map<String, List<JsonNode>> byCommand = new LinkedHashMap<>();
        for (String release : List.of("0.1.0", "0.2.0", "0.3.0")) {
            for (String line : Files.readAllLines(Path.of("../compatibility", release, "released.jsonl"))) {
                JsonNode entry = Run.parse(line);
                byCommand
                        .computeIfAbsent(entry.get("command").asText(), command -> new ArrayList<>())
                        .add(entry);
            }
        }
        return byCommand.entrySet().stream().map(entry -> Arguments.of(entry.getKey(), entry.getValue()));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("recorded")
    void stillAnswers(String command, List<JsonNode> releases, @TempDir Path folder) throws IOException {
        Run run = Run.of("", arguments(command, folder));
        for (JsonNode released : releases) {
            assertKept(released, run, folder);
        }
    }

    /** The words of a recorded command, with the folders that they stand for. */
    static Object[] arguments(String command, Path out) {
        return Splitter.on(' ')
                .splitToStream(command)
                .map(word -> word.replace("{data}", "../examples/data")
                        .replace("{shapes}", "../compatibility/data")
                        .replace("{saved}", "../compatibility")
                        .replace("{out}", out.toString()))
                .toArray();
    }

    private static void assertKept(JsonNode released, Run run, Path folder) throws IOException {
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
                            .filter(field -> !fields.contains(field)
                                    && MAY_BE_EMPTY.stream()
                                            .noneMatch(items ->
                                                    field.startsWith(items) && !fields.contains(items + ":null"))))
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
