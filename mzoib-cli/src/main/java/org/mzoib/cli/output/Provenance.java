package org.mzoib.cli.output;

/**
 * What is needed to repeat a run.
 *
 * @param version mzoib's version
 * @param file the input's name
 * @param sha256 the input's checksum
 * @param settings every setting that bears on the result
 * @param command the command line, without the options that do not
 */
public record Provenance(String version, String file, String sha256, Fields settings, String command) {
    Fields fields(long seed) {
        return new Fields()
                .put("settings", settings)
                .put("seed", seed)
                .put("version", version)
                .put("input", new Fields().put("file", file).put("sha256", sha256));
    }
}
