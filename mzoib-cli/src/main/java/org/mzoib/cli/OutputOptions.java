package org.mzoib.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.InvalidInputException;
import org.mzoib.cli.output.Destination;
import picocli.CommandLine.Option;

/** The form of the result, and where it goes. */
final class OutputOptions {
    enum Format {
        TEXT,
        JSON,
        CSV
    }

    @Option(
            names = "--format",
            paramLabel = "text|json|csv",
            description = "Default: by the ending of --output, else text.")
    @Nullable
    Format given;

    @Option(names = "--output", paramLabel = "FILE", description = "Write the result here and not to standard output.")
    @Nullable
    Path file;

    Format format() {
        String name = String.valueOf(file).toLowerCase(Locale.ROOT);
        return given != null
                ? given
                : name.endsWith(".csv")
                        ? Format.CSV
                        : name.matches(".*\\.(json|jsonl|ndjson)") ? Format.JSON : Format.TEXT;
    }

    Destination open(Console console) {
        return Destination.of(file, console.out());
    }

    /** Refuses outputs that would replace the input or one another, under any name. */
    void requireApart(Path input, Stream<Path> otherOutputs) {
        List<Path> outputs = Stream.concat(Stream.ofNullable(file), otherOutputs)
                .filter(path -> !path.toString().equals("-"))
                .toList();
        Path read = input.toString().equals("-") ? Path.of("/dev/stdin") : input;
        for (int i = 0; i < outputs.size(); i++) {
            Path output = outputs.get(i);
            if (Files.isRegularFile(read) && isSameFile(output, read)) {
                throw new InvalidInputException(
                        output + " is the input file, and would be replaced. Choose another name for the output.");
            }
            if (outputs.subList(0, i).stream().anyMatch(other -> isSameFile(output, other))) {
                throw new InvalidInputException(
                        "Two outputs would both be written to " + output + ". Give each its own name.");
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
