package org.mzoib.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.mzoib.its.analysis.Provenance;

/**
 * Holds an output to its approved copy. What was received is left in target/received: read it, and copy it over to
 * approve it. An approval library compares bytes, and the last digits of JSON's numbers differ between processors.
 */
final class Approved {
    private Approved() {}

    static void verify(String name, String output) throws IOException {
        String received = output.replace(Provenance.version(), "VERSION");
        Files.writeString(Files.createDirectories(Path.of("target/received")).resolve(name), received);
        String approved = Files.readString(Path.of("src/test/resources/approved", name));
        if (name.endsWith(".json")) {
            assertSame(new ObjectMapper().readTree(received), new ObjectMapper().readTree(approved), name);
        } else {
            assertThat(received).as(name).isEqualTo(approved);
        }
    }

    /** Optimizers stop within about 1e-6 of a peak, and not at the same point on every processor. */
    private static void assertSame(JsonNode received, JsonNode approved, String path) {
        if (approved.isNumber()) {
            assertThat(received.asDouble(Double.NaN))
                    .as(path)
                    .isCloseTo(approved.asDouble(), within(1e-5 * (1 + Math.abs(approved.asDouble()))));
        } else if (approved.isObject()) {
            assertThat(names(received)).as(path).isEqualTo(names(approved));
            names(approved).forEach(name -> assertSame(received.get(name), approved.get(name), path + "/" + name));
        } else if (approved.isArray() && received.isArray()) {
            assertThat(received.size()).as(path).isEqualTo(approved.size());
            for (int i = 0; i < approved.size(); i++) {
                assertSame(received.get(i), approved.get(i), path + "/" + i);
            }
        } else {
            assertThat(received).as(path).isEqualTo(approved);
        }
    }

    private static List<String> names(JsonNode object) {
        return object.propertyStream().map(Map.Entry::getKey).toList();
    }
}
