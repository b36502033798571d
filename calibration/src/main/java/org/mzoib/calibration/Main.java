package org.mzoib.calibration;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.mzoib.its.structural.Calibration;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands of {@code calibration/run}. */
@Command(name = "calibration/run", description = "Fits and measures the default method's calibration.")
public final class Main {
    private static final String FITTED =
            "mzoib-inference/src/main/resources/org/mzoib/inference/background/fitted.properties";

    private static final String PAGE = "docs/calibration.md";

    /** The windows that a calibration is fitted to, in each panel. */
    private static final int FITTING_WINDOWS = 600;

    /** The windows that measure a calibration are drawn apart from those that fit it. */
    private static final long FITTING_SEED = 7;

    private static final long MEASURING_SEED = 1;

    private final Path root = Path.of(System.getProperty("mzoib.root", "."));

    /** The real series that a command works on. */
    static final class Folder {
        @Parameters(
                index = "0",
                paramLabel = "FOLDER",
                description = "Holds a CSV file for each panel, with the columns unit, period, events and cases.")
        Path path = Path.of(".");

        List<Panel> panels() throws IOException {
            return Panel.readAll(path);
        }
    }

    /** Runs a command, and exits with its status. */
    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Main())
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    command.getErr().println("calibration/run: " + failure.getMessage());
                    return 1;
                })
                .execute(arguments));
    }

    @Command(description = "Estimates the prior's weights and the verdict's scale, and writes them into the source.")
    void fit(@Mixin Folder folder) throws IOException {
        Fitting fitting = fitting(folder.panels());
        fitting.basis().forEach(System.err::println);
        String fitted = Fitting.properties(fitting.on(panel -> true));
        Files.writeString(root.resolve(FITTED), fitted);
        System.out.print(fitted);
        constants(Fitting.read(fitted));
    }

    @Command(description = "Measures each panel under the calibration that the other panels give.")
    void validate(@Mixin Folder folder, @Option(names = "--windows", defaultValue = "400") int windows)
            throws IOException {
        List<Panel> panels = folder.panels();
        CrossValidation measured = new CrossValidation(fitting(panels), panels, windows, MEASURING_SEED);
        measured.scenarios().publish(root.resolve("docs/validation.md"), "cross-validated");
        measured.panels().publish(root.resolve("docs/validation.md"), "cross-validated-panels");
    }

    @Command(description = "Measures what is lost without each rule, or else with some other values.")
    void ablate(
            @Mixin Folder folder,
            @Option(names = "--windows", defaultValue = "90") int windows,
            @Option(
                            names = "--tables",
                            split = ",",
                            defaultValue = "GRID,RULES,COURSE,CONTROLS,POOLS",
                            description = "The tables to make: ${COMPLETION-CANDIDATES}.")
                    List<Ablation.Part> parts,
            @Parameters(index = "1..*", paramLabel = "NAME=VALUE[;NAME=VALUE]") List<String> others)
            throws IOException {
        List<Panel> panels = folder.panels();
        for (Ablation.Part part : parts) {
            Ablation ablation = new Ablation(part, panels, windows, MEASURING_SEED);
            if (others == null) {
                ablation.of(Removals.of(part))
                        .publish(root.resolve(PAGE), "ablation-" + part.name().toLowerCase(Locale.ROOT));
            } else {
                System.out.print(ablation.of(others.stream()
                                .map(each -> Removal.of(each, each))
                                .toList())
                        .markdown());
            }
        }
    }

    @Command(description = "Writes the tables of constants into the manual.")
    void constants() throws IOException {
        constants(new Calibration());
    }

    private void constants(Calibration calibration) throws IOException {
        new Constants(root, calibration).publish();
    }

    private static Fitting fitting(List<Panel> panels) {
        return new Fitting(panels, FITTING_WINDOWS, FITTING_SEED);
    }
}
