package org.mzoib.cli.output;

import org.mzoib.cli.input.Source;

/**
 * What is needed to repeat a run.
 *
 * @param version mzoib's version
 * @param input the file that was read
 * @param settings every setting that bears on the result
 * @param command the command line, without the options that do not
 */
public record Provenance(String version, Source input, Fields settings, String command) {
    Fields fields(long seed) {
        return new Fields()
                .put("settings", settings)
                .put("seed", seed)
                .put("version", version)
                .put("input", new Fields().put("file", input.name()).put("sha256", input.sha256()));
    }
}
