package org.mzoib.cli.options;

import java.io.Writer;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.InvalidInputException;
import org.mzoib.cli.terminal.Destination;
import org.mzoib.cli.terminal.Terminal;
import org.mzoib.report.Report;
import picocli.CommandLine.Option;

/** The report and the plot. */
public final class PictureOptions {
    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Write a self-contained report; for many units, an overview.")
    public @Nullable Path report;

    @Option(
            names = "--plot",
            paramLabel = "FILE.svg",
            description = "Write the main plot; for many units, the units over time and a forest plot.")
    @Nullable
    Path plot;

    /** Every destination of a result. Nothing replaces a file until all are committed. */
    public record Outputs(
            Destination out,
            @Nullable Destination html,
            @Nullable Destination svg) {
        public void pictures(Report result) {
            if (html != null) {
                html.write(result.html());
            }
            if (svg != null) {
                svg.write(result.svg());
            }
        }
    }

    public Stream<Path> files() {
        return Stream.concat(Stream.ofNullable(report), Stream.ofNullable(plot));
    }

    /** Opens them for some work, and commits them once it has returned its exit status. */
    public int deliver(Path input, OutputOptions output, Terminal terminal, ToIntFunction<Outputs> work) {
        output.requireApart(input, files());
        if (plot != null && plot.toString().toLowerCase(Locale.ROOT).matches(".*\\.(png|pdf|jpe?g|eps|tiff?)")) {
            throw new InvalidInputException("bad_usage", "--plot writes SVG, so name the file FILE.svg.");
        }
        try (Destination out = output.file == null
                                && Stream.of(report, plot)
                                        .anyMatch(picture -> picture != null && Destination.isStandardOutput(picture))
                        ? Destination.of(null, Writer.nullWriter())
                        : output.open(terminal);
                Destination html = open(report, terminal);
                Destination svg = open(plot, terminal)) {
            int status = work.applyAsInt(new Outputs(out, html, svg));
            Stream.of(out, html, svg).filter(Objects::nonNull).forEach(Destination::commit);
            return status;
        }
    }

    private static @Nullable Destination open(@Nullable Path file, Terminal terminal) {
        return file == null ? null : Destination.of(file, terminal.out());
    }
}
