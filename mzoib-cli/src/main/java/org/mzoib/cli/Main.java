package org.mzoib.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.cli.commands.BacktestCommand;
import org.mzoib.cli.commands.CompletionCommand;
import org.mzoib.cli.commands.FitCommand;
import org.mzoib.cli.commands.InspectCommand;
import org.mzoib.cli.commands.ItsCommand;
import org.mzoib.cli.commands.Job;
import org.mzoib.cli.commands.PluginsCommand;
import org.mzoib.cli.commands.PowerCommand;
import org.mzoib.cli.commands.ServeCommand;
import org.mzoib.cli.commands.SimulateCommand;
import org.mzoib.cli.commands.StudyCommand;
import org.mzoib.cli.commands.Version;
import org.mzoib.cli.options.Usage;
import org.mzoib.cli.terminal.Flags;
import org.mzoib.cli.terminal.PipeAware;
import org.mzoib.cli.terminal.Terminal;
import org.mzoib.its.analysis.Failure;
import org.mzoib.report.Output;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;

/** The entry point. It turns every failure into a message and an exit status. */
@Command(
        name = "mzoib",
        addMethodSubcommands = false,
        mixinStandardHelpOptions = true,
        versionProvider = Version.class,
        synopsisSubcommandLabel = "COMMAND",
        usageHelpWidth = 100,
        description = "Did this intervention change this outcome? Interrupted time series analysis"
                + " of proportions with exact zeros and ones, and of counts, measurements and scores.%n",
        footer = {
            "",
            "'mzoib COMMAND --help' lists a command's options.",
            "Exit status: 0 done, 1 not estimable from these data, 2 bad usage or input, 70 a bug."
        })
public final class Main {
    private static final int BUG = 70;
    /** What a shell reports for a program whose reader has gone. */
    private static final int CLOSED_PIPE = 141;

    private Main() {}

    public static void main(String[] args) {
        if (args.length > 1 && args[0].equals("its")) {
            Rehearsal.start();
        }

        // No option has these types, and loading them would slow every start.
        System.setProperty(
                "picocli.converters.excludes", "java.(sql|time|net|nio.ByteOrder|util.(Currency|TimeZone|UUID)).*");
        System.setProperty("picocli.disable.closures", "true");

        Function<FileDescriptor, PrintWriter> open = stream -> new PrintWriter(
                new OutputStreamWriter(new PipeAware(new FileOutputStream(stream)), StandardCharsets.UTF_8));
        // The R and Python packages say who they are, to have messages in their own terms.
        Flags flags =
                new Flags(List.of(), System.getProperty("mzoib.caller", ""), Integer.getInteger("mzoib.hiddenRows", 0));
        System.exit(run(new Terminal(
                List.of(args),
                System.in,
                open.apply(FileDescriptor.out),
                open.apply(FileDescriptor.err),
                Boolean.getBoolean("mzoib.terminal"),
                flags)));
    }

    static int run(Terminal terminal) {
        try {
            return answer(terminal);
        } catch (PipeAware.Closed readerLeft) {
            return CLOSED_PIPE;
        }
    }

    private static int answer(Terminal terminal) {
        try {
            return dispatch(terminal);
        } catch (ParameterException usage) {
            String command = usage.getCommandLine().getCommandSpec().qualifiedName();
            Notice fault = Usage.of(usage);
            boolean inShell = terminal.flags().caller().isEmpty();
            return fail(terminal, new Failure(true, inShell ? fault.remedy("See '%s --help'.", command) : fault));
        } catch (InvalidInputException refusal) {
            return fail(terminal, Failure.of(refusal));
        } catch (NotEstimableException refusal) {
            return fail(terminal, Failure.of(refusal));
        } catch (PipeAware.Closed readerLeft) {
            throw readerLeft;
        } catch (OutOfMemoryError full) {
            return fail(
                    terminal,
                    Failure.of(new InvalidInputException(
                            "out_of_memory",
                            "This job needs more memory than Java was given. Set JAVA_OPTS=-Xmx8g"
                                    + " (or more), or use fewer replicates, threads or rows.")));
        } catch (RuntimeException | Error bug) {
            terminal.say("mzoib: internal error: " + bug
                    + Arrays.stream(bug.getStackTrace())
                            .findFirst()
                            .map(frame -> " in " + frame)
                            .orElse("")
                    + ". This is a bug in mzoib or in a plugin: please report it with the command that you ran.");
            return BUG;
        } finally {
            terminal.out().flush();
            terminal.err().flush();
        }
    }

    private static int dispatch(Terminal terminal) {
        Map<String, Supplier<Job>> jobs = new LinkedHashMap<>();
        jobs.put("its", ItsCommand::new);
        jobs.put("inspect", InspectCommand::new);
        jobs.put("serve", ServeCommand::new);
        jobs.put("fit", FitCommand::new);
        jobs.put("simulate", SimulateCommand::new);
        jobs.put("study", StudyCommand::new);
        jobs.put("backtest", BacktestCommand::new);
        jobs.put("power", PowerCommand::new);
        jobs.put("plugins", PluginsCommand::new);
        jobs.put("completion", CompletionCommand::new);
        String first = terminal.args().isEmpty() ? "" : terminal.args().get(0);
        // Reading a command's annotations takes a noticeable part of a short run, so only the one named is read.
        if (jobs.containsKey(first) && !first.equals("completion")) {
            jobs.keySet().retainAll(Set.of(first));
        }
        CommandLine line = new CommandLine(new Main());
        jobs.forEach((name, job) -> line.addSubcommand(name, job.get()));
        // In a shell, an option in a value's place means that the value was forgotten. A package forgets none.
        line.setExpandAtFiles(false)
                .setAllowOptionsAsOptionParameters(!terminal.flags().caller().isEmpty())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(28)
                .setOut(terminal.out())
                .setErr(terminal.err());
        CommandLine.ParseResult parsed = line.parseArgs(terminal.args().toArray(String[]::new));
        if (CommandLine.printHelpIfRequested(parsed)) {
            return 0;
        }
        if (!parsed.hasSubcommand()) {
            line.usage(terminal.err());
            return Job.INVALID;
        }
        return ((Job) parsed.subcommand().commandSpec().userObject()).run(terminal);
    }

    /** A script that asked for JSON gets its status on standard output; no output file is touched. */
    private static int fail(Terminal terminal, Failure failure) {
        String args = " " + String.join(" ", terminal.args()).toLowerCase(Locale.ROOT) + " ";
        if (args.matches("(?s).* --format[ =]json .*")
                || (!args.matches("(?s).* --format[ =].*")
                        && args.matches("(?s).* --output[ =](?:(?! -).)*\\.(json|jsonl|ndjson) .*"))) {
            terminal.out().print(Output.jsonLine(failure, terminal.flags()));
        }
        terminal.say("mzoib: " + (failure.invalidInput() ? "" : "cannot be estimated: ")
                + failure.notice().message(terminal.flags()));
        return failure.invalidInput() ? Job.INVALID : Job.NOT_ESTIMABLE;
    }
}
