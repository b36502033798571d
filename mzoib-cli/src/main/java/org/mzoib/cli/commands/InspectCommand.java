package org.mzoib.cli.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mzoib.api.InvalidInputException;
import org.mzoib.cli.options.DataOptions;
import org.mzoib.cli.options.OutputOptions;
import org.mzoib.cli.terminal.Destination;
import org.mzoib.cli.terminal.Flags;
import org.mzoib.cli.terminal.Terminal;
import org.mzoib.io.Source;
import org.mzoib.its.analysis.Inspection;
import org.mzoib.its.analysis.Provenance;
import org.mzoib.report.Output;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        mixinStandardHelpOptions = true,
        versionProvider = Version.class,
        sortOptions = false,
        description = "Show what a file holds, and a command to try on it.")
public final class InspectCommand implements Job {
    @Parameters(paramLabel = "FILE", description = "A CSV or TSV file, or a workbook; - for standard input.")
    Path file = Path.of("");

    @Mixin
    OutputOptions output = new OutputOptions();

    @Override
    public int run(Terminal terminal) {
        output.requireApart(file, Stream.empty());
        try (Destination out = output.open(terminal)) {
            out.write(Output.of(DataOptions.source(file, terminal).inspect(), flags(file))
                            .as(output.format()))
                    .commit();
            return 0;
        }
    }

    private static Flags flags(Path file) {
        return new Flags(List.of("its", file.toString()));
    }

    /** A sentence that offers a command for a file; empty if there is none to offer. */
    static String suggestion(Source source, Path file) {
        Inspection found = source.inspect();
        return found.suggestion().isEmpty()
                ? ""
                : flags(file)
                        .command(Provenance.of(source.name(), () -> "").with(Map.of(), found.suggestion()))
                        .map(command -> "This works"
                                + (found.readings().size() > 1 ? ", and 'mzoib inspect' lists other readings" : "")
                                + (found.suggestion().containsKey("intervention")
                                        ? "; put the date of the change in place of WHEN: "
                                        : ": ")
                                + command)
                        .orElse("");
    }

    /** Refuses options that name no columns, with a suggestion. */
    static void requireColumns(DataOptions data, Path file, Terminal terminal) {
        if (data.lacksColumns()) {
            throw new InvalidInputException(
                    "missing_setting",
                    ("Name the columns with --time COL, and --outcome COL or --numerator COL and --denominator COL. "
                                    + suggestion(DataOptions.source(file, terminal), file))
                            .strip());
        }
    }
}
