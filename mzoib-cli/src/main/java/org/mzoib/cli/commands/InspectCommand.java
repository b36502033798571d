package org.mzoib.cli.commands;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.cli.options.DataOptions;
import org.mzoib.cli.options.OutputOptions;
import org.mzoib.cli.terminal.Destination;
import org.mzoib.cli.terminal.Flags;
import org.mzoib.cli.terminal.Terminal;
import org.mzoib.its.analysis.Inspection;
import org.mzoib.report.Output;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Show what a file holds, and a command to try on it.")
public final class InspectCommand extends Job {
    @Parameters(paramLabel = "FILE", description = "A CSV or TSV file, or a workbook; - for standard input.")
    Path file = Path.of("");

    @Mixin
    OutputOptions output = new OutputOptions();

    @Override
    public int run(Terminal terminal) {
        output.requireApart(file, Stream.empty());
        try (Destination out = output.open(terminal)) {
            out.write(Output.of(DataOptions.source(file, terminal).inspect(), flags(file, terminal))
                            .as(output.format()))
                    .commit();
            return 0;
        }
    }

    private static Flags flags(Path file, Terminal terminal) {
        return terminal.flags().starting("its", file, Stream.empty());
    }

    /** A sentence, after a space, that offers settings for a file; empty if there are none to offer. */
    private static String suggestion(Inspection found, Flags flags) {
        return found.suggestion().isEmpty()
                ? ""
                : (found.refused()
                                        .filter(refused -> refused.settings().equals(found.suggestion()))
                                        .isPresent()
                                ? " This fits, but for row "
                                        + found.refused().get().reason().row().orElse(0)
                                : " This works")
                        + (found.readings().size() > 1 ? ", and 'mzoib inspect' lists other readings" : "")
                        + (found.suggestion().containsKey("intervention")
                                ? "; put the date of the change in place of WHEN: "
                                : ": ")
                        + flags.typed(found.suggestion());
    }

    /** Refuses options that name no columns, with a suggestion. */
    static void requireColumns(DataOptions data, Path file, Terminal terminal) {
        if (data.lacksColumns()) {
            String template =
                    "Name the columns with {time COL}, and {outcome COL} or {numerator COL} and {denominator COL}; or {count COL}, or {measurement COL}.%s";
            String offer = suggestion(DataOptions.source(file, terminal).inspect(), flags(file, terminal));
            throw new InvalidInputException(Notice.of("missing_setting", "").remedy(template, offer));
        }
    }
}
