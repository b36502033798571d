package org.mzoib.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.mzoib.api.CopulaFamily;
import org.mzoib.inference.Plugins;
import org.mzoib.its.Its;

/** The reference series of 60 periods. */
final class Data {
    static final Plugins PLUGINS = Plugins.installed();
    static final CopulaFamily GAUSSIAN = PLUGINS.copula("gaussian");

    private Data() {}

    static Its reference(String name) {
        try (Stream<String> lines =
                Files.lines(Path.of("mzoib-inference/src/test/resources/reference", name + ".csv"))) {
            return Its.of(lines.skip(1)
                            .mapToDouble(line -> Double.parseDouble(line.substring(line.indexOf(',') + 1)))
                            .toArray())
                    .intervention(31);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
