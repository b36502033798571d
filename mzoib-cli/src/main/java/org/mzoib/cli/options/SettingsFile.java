package org.mzoib.cli.options;

import com.google.common.base.Strings;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.Multimaps;
import com.google.common.primitives.Primitives;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.cli.terminal.Flags;
import org.mzoib.io.Source;
import org.mzoib.its.analysis.Data;
import org.mzoib.its.analysis.Provenance;
import org.mzoib.its.internal.Names;
import org.mzoib.its.internal.Ranges;
import org.mzoib.report.format.Fields;
import org.mzoib.report.format.Json;
import org.mzoib.report.format.Spoken;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * All that describes an analysis but its data, as a small JSON file. Every release reads the files of all earlier ones.
 *
 * @param analysedUntil the label of the last period that the data had when it was saved; empty if that is not known
 */
public record SettingsFile(Named settings, String analysedUntil) {
    public static final int MOST_BYTES = 1 << 16;

    static final String NEWER_DATA = "newer_data_left_out";

    private static final String FORMAT = "mzoib settings";
    private static final int VERSION = 1;

    /**
     * What is saved after an analysis of these data. A cut that only drops a part-filled period is saved as that, and
     * not as its date.
     */
    public static SettingsFile after(Named settings, Data data, Source source) {
        String analysed = Extent.of(data).map(Extent::label).orElse("");
        String whole = uncut(settings)
                .flatMap(all -> Extent.of(all, source))
                .map(Extent::label)
                .orElse(analysed);
        Named complete = settings.overriddenBy(new Named(ImmutableListMultimap.of("to", Ranges.COMPLETE)));
        return settings.has("to")
                        && !whole.equals(analysed)
                        && Extent.of(complete, source).map(Extent::label).equals(Optional.of(analysed))
                ? new SettingsFile(complete, analysed)
                : new SettingsFile(settings, whole);
    }

    /** The settings without those that leave out periods by their dates; empty if there are no such. */
    private static Optional<Named> uncut(Named settings) {
        Named uncut = new Named(ImmutableListMultimap.copyOf(Multimaps.filterEntries(
                settings.values(), given -> switch (given.getKey()) {
                    case "to" -> given.getValue().equalsIgnoreCase(Ranges.COMPLETE);
                    case "exclude" -> false;
                    case "where" ->
                        settings.values().get("time").stream()
                                .noneMatch(time -> given.getValue().startsWith(time + "="));
                    default -> true;
                })));
        return Optional.of(uncut)
                .filter(rest -> rest.values().size() < settings.values().size());
    }

    /** What to ask where the data have grown since these settings were saved. */
    public List<Notice> questions(Data data, Source source) {
        return analysedUntil.isEmpty()
                ? List.of()
                : Stream.concat(hiddenData(data, source).stream(), repeatedLook(data).stream())
                        .toList();
    }

    private Optional<Notice> hiddenData(Data data, Source source) {
        return uncut(settings)
                .flatMap(all -> Extent.of(all, source))
                .filter(whole -> whole.goesBeyond(analysedUntil))
                .flatMap(whole -> Extent.of(data)
                        .filter(used -> whole.goesBeyond(used.label()))
                        .map(used -> Notice.of(
                                        NEWER_DATA,
                                        "These settings end the series with " + Spoken.label(used.label())
                                                + ", but the file goes on to " + Spoken.label(whole.label()) + ".")
                                .remedy(
                                        settings.has("to")
                                                ? "To use the newer periods, as far as they are filled, give {to complete}."
                                                : settings.has("exclude")
                                                        ? "To use the newer periods, change {exclude}."
                                                        : "To use the newer periods, change {where}.")));
    }

    /** Asks for a final period, if none was declared. */
    private Optional<Notice> repeatedLook(Data data) {
        return settings.has("final")
                ? Optional.empty()
                : Extent.of(data)
                        .filter(extent -> extent.goesBeyond(analysedUntil))
                        .map(extent -> Notice.of(
                                        "repeated_look",
                                        "This analysis was run before, on data to " + Spoken.label(analysedUntil)
                                                + "; they now go on to " + Spoken.label(extent.label())
                                                + ". Each further look is another chance of a false finding, unless it is allowed for.")
                                .remedy("Until when will you go on looking? Give that period as {final WHEN}."));
    }

    public String json() {
        CommandSpec options = CommandSpec.forAnnotatedObject(new ItsOptions());
        Fields written = new Fields();
        for (OptionSpec option : options.options()) {
            String setting = Flags.setting(option.longestName());
            if (settings.has(setting)) {
                written.put(setting, value(option, settings.values().get(setting)));
            }
        }
        return Json.indented(new Fields()
                .put("format", FORMAT)
                .put("formatVersion", VERSION)
                .put("savedBy", Provenance.version())
                .put("analysedUntil", analysedUntil.isEmpty() ? null : analysedUntil)
                .put("settings", written));
    }

    private static Object value(OptionSpec option, List<String> values) {
        String text = values.get(0);
        if (option.isMultiValue()) {
            return values.size() == 1 ? text : values;
        }
        boolean numeric =
                Number.class.isAssignableFrom(Primitives.wrap(option.type())) && text.matches("-?\\d+(\\.\\d+)?");
        return option.typeInfo().isBoolean() ? (Object) Boolean.valueOf(text) : numeric ? new BigDecimal(text) : text;
    }

    /**
     * Takes what messages call the file.
     *
     * @throws InvalidInputException if it is damaged or newer, or holds anything that is no setting of an analysis
     */
    public static SettingsFile read(String name, byte[] content) {
        if (content.length > MOST_BYTES) {
            throw damaged(name, "it is larger than " + (MOST_BYTES >> 10) + " KiB");
        }
        Map<?, ?> file = parse(name, content);
        if (!FORMAT.equals(file.get("format"))) {
            throw damaged(name, "it lacks the line \"format\": \"" + FORMAT + "\"");
        }
        if (!(file.get("formatVersion") instanceof String version && version.matches("[1-9]\\d*"))) {
            throw damaged(name, "its formatVersion is no whole number from 1 on");
        }
        if (!version.equals(Integer.toString(VERSION))) {
            throw new InvalidInputException(
                    "newer_settings",
                    name + " was saved by a newer mzoib, in version " + version + " of the format. This one, "
                            + Provenance.version() + ", reads up to version " + VERSION + ". Install the newer one.");
        }
        file.keySet().stream()
                .filter(key -> !Set.of("format", "formatVersion", "savedBy", "analysedUntil", "settings")
                        .contains(key))
                .findFirst()
                .ifPresent(key -> {
                    throw damaged(name, Names.quote(key.toString()) + " has no meaning outside \"settings\"");
                });
        if (!(file.get("settings") instanceof Map<?, ?> settings)) {
            throw damaged(name, "it holds no \"settings\"");
        }
        return new SettingsFile(
                checked(name, settings), file.get("analysedUntil") instanceof String label ? label : "");
    }

    private static Map<?, ?> parse(String name, byte[] content) {
        try {
            return Json.read(content) instanceof Map<?, ?> object ? object : Map.of();
        } catch (Json.Malformed malformed) {
            throw damaged(name, Strings.nullToEmpty(malformed.getMessage()));
        }
    }

    private static Named checked(String name, Map<?, ?> settings) {
        ImmutableListMultimap.Builder<String, String> values = ImmutableListMultimap.builder();
        settings.forEach((setting, value) -> {
            for (Object item : value instanceof List<?> several ? several : List.of(value)) {
                if (!(item instanceof String text) || text.contains("\0")) {
                    throw damaged(
                            name,
                            Names.quote(setting.toString())
                                    + " needs text, a number, true or false, or a list of those");
                }
                values.put(setting.toString(), text);
            }
        });
        Named named = new Named(values.build());
        try {
            named.into(new ItsOptions());
            return named;
        } catch (InvalidInputException refusal) {
            throw new InvalidInputException(
                    "damaged_settings",
                    name + " cannot be used. " + refusal.notice().message((setting, value) -> Names.quote(setting))
                            + " Edit the file, or save the settings again.");
        }
    }

    private static InvalidInputException damaged(String name, String why) {
        return new InvalidInputException(
                "damaged_settings",
                name + " is no settings file of mzoib, or is damaged: " + why
                        + ". Correct it, or save the settings again.");
    }
}
