package org.mzoib.cli.options;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.cli.terminal.Destination;
import org.mzoib.cli.terminal.Terminal;
import org.mzoib.report.Format;
import picocli.CommandLine.Option;

/** The form of the result, and where it goes. */
public final class OutputOptions {

    @Option(
            names = "--format",
            paramLabel = "text|json|csv",
            description = "Default: by the ending of --output, else text.")
    @Nullable
    Format given;

    @Option(names = "--output", paramLabel = "FILE", description = "Write the result here and not to standard output.")
    public @Nullable Path file;

    public Format format() {
        String name = String.valueOf(file).toLowerCase(Locale.ROOT);
        return given != null
                ? given
                : name.endsWith(".csv")
                        ? Format.CSV
                        : name.matches(".*\\.(json|jsonl|ndjson)") ? Format.JSON : Format.TEXT;
    }

    public Destination open(Terminal terminal) {
        return Destination.of(file, terminal.out());
    }

    /** Refuses outputs that would replace the input or one another, under any name. */
    public void requireApart(Path input, Stream<Path> otherOutputs) {
        List<Path> outputs =
                Stream.concat(Stream.ofNullable(file), otherOutputs).toList();

        Path read = input.toString().equals("-") ? Path.of("/dev/stdin") : input;
        for (int i = 0; i < outputs.size(); i++) {
            Path output = outputs.get(i);
            if (Files.isRegularFile(read) && !output.toString().equals("-") && isSameFile(output, read)) {
                throw new InvalidInputException(Notice.of(
                                "conflicting_settings",
                                output
                                        + " is the input file, and would be replaced. Choose another name for the output.")
                        .about("output"));
            }
            if (outputs.subList(0, i).stream()
                    .anyMatch(other ->
                            isSameFile(output, other) && !output.toString().equals("/dev/null"))) {
                throw new InvalidInputException(Notice.of(
                                "conflicting_settings",
                                "Two outputs would both be written to " + output + ". Give each its own name.")
                        .about("output"));
            }
        }
    }

    static boolean isSameFile(Path a, Path b) {
        try {
            return Files.isSameFile(a, b);
        } catch (IOException oneIsAbsent) {
            return a.toAbsolutePath().normalize().equals(b.toAbsolutePath().normalize());
        }
    }
}
