package org.mzoib.cli.options;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableListMultimap;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.io.Source;
import org.mzoib.its.analysis.Data;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A settings file, which the other options override. */
public final class SettingsOptions {
    /** An option that is given takes the place of these saved ones too, since it says the same thing in another way. */
    private static final Map<String, Set<String>> DISPLACES = Map.ofEntries(
            Map.entry(
                    "outcome",
                    Set.of("numerator", "nonEvents", "count", "exposure", "exposureIs", "measurement", "link")),
            Map.entry(
                    "numerator",
                    Set.of(
                            "outcome",
                            "scale",
                            "event",
                            "count",
                            "exposure",
                            "exposureIs",
                            "measurement",
                            "range",
                            "link")),
            Map.entry(
                    "count",
                    Set.of(
                            "outcome",
                            "numerator",
                            "denominator",
                            "nonEvents",
                            "scale",
                            "measurement",
                            "range",
                            "link")),
            Map.entry(
                    "measurement",
                    Set.of(
                            "outcome",
                            "numerator",
                            "denominator",
                            "nonEvents",
                            "scale",
                            "event",
                            "count",
                            "exposure",
                            "exposureIs",
                            "range",
                            "per")),
            Map.entry("range", Set.of("scale", "denominator")),
            Map.entry("scale", Set.of("range")),
            Map.entry("denominator", Set.of("nonEvents", "range")),
            Map.entry("nonEvents", Set.of("denominator")),
            Map.entry("intervention", Set.of("interventionColumn")),
            Map.entry("interventionColumn", Set.of("intervention", "changeWindow")),
            Map.entry("changeWindow", Set.of("interventionColumn")),
            Map.entry("effectOver", Set.of("effectAt")),
            Map.entry("effectAt", Set.of("effectOver")));

    @Spec(Spec.Target.MIXEE)
    @Nullable
    CommandSpec command;

    @Option(
            names = "--settings",
            paramLabel = "FILE",
            description = "Read the analysis from a settings file. Other options override it.")
    public @Nullable Path file;

    private final Supplier<SettingsFile> all = Suppliers.memoize(this::merged);

    /** The options of the command line, over any that were saved. No output may replace their file. */
    public ItsOptions resolve(ItsOptions given, OutputOptions output, PictureOptions pictures) {
        if (file == null) {
            return given;
        }
        ItsOptions resolved = all().settings().into(new ItsOptions());
        resolved.run.threads = given.run.threads;
        output.requireApart(file, pictures.files());
        return resolved;
    }

    /** The settings that are in force, by name, with what the file says of the earlier data. */
    public SettingsFile all() {
        return all.get();
    }

    /**
     * What to ask about data that have grown since the file was saved. A cut on the command line is today's, and needs
     * no question.
     */
    public List<Notice> questions(Data data, Source source) {
        return file == null
                ? List.of()
                : all().questions(data, source).stream()
                        .filter(notice -> !(notice.code().equals(SettingsFile.NEWER_DATA) && given().has("to")))
                        .toList();
    }

    private Named given() {
        return Named.matched(
                requireNonNull(command).commandLine().getParseResult(),
                CommandSpec.forAnnotatedObject(new ItsOptions()));
    }

    private SettingsFile merged() {
        Named given = given();
        SettingsFile saved = file == null
                ? new SettingsFile(new Named(ImmutableListMultimap.of()), "")
                : SettingsFile.read(file.toString(), content(file));
        Set<String> displaced = given.values().keySet().stream()
                .flatMap(setting -> Stream.concat(
                        DISPLACES.getOrDefault(setting, Set.of()).stream(),
                        changesUnits(setting, given, saved.settings()) ? Stream.of("units") : Stream.empty()))
                .collect(Collectors.toSet());
        return new SettingsFile(
                saved.settings().only(setting -> !displaced.contains(setting)).overriddenBy(given),
                saved.analysedUntil());
    }

    /**
     * Saved units are those of the exposure if there is one, and otherwise of the outcome. Another column has its own.
     */
    private static boolean changesUnits(String setting, Named given, Named saved) {
        boolean named = setting.equals("count")
                ? !saved.has("exposure")
                : Set.of("outcome", "numerator", "measurement", "exposure").contains(setting);
        return named && !given.values().get(setting).equals(saved.values().get(setting));
    }

    private static byte[] content(Path file) {
        try (InputStream stream = Files.newInputStream(file)) {
            return stream.readNBytes(SettingsFile.MOST_BYTES + 1);
        } catch (NoSuchFileException absent) {
            throw new InvalidInputException("no_such_file", "There is no settings file " + file + ". Check the path.");
        } catch (IOException unreadable) {
            throw new InvalidInputException(
                    "unreadable_file",
                    "The settings file " + file
                            + " cannot be read. Check that it is a file, and that you may read it.");
        }
    }
}
