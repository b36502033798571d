package org.mzoib.cli.options;

import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.mzoib.api.InvalidInputException;
import org.mzoib.cli.terminal.Flags;
import org.mzoib.its.internal.Names;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Settings by name, as the page and a settings file give them. They are read by the command line's own options, so they
 * can say nothing that those cannot.
 *
 * @param values each setting's values as text; one column in each, where an option would take a list of them
 */
public record Named(ListMultimap<String, String> values) {
    /** It changes no result, and belongs to the machine. */
    static final String THREADS = "threads";

    /** Those among some options that a command line gave. */
    static Named matched(CommandLine.ParseResult parsed, CommandSpec among) {
        ImmutableListMultimap.Builder<String, String> values = ImmutableListMultimap.builder();
        for (OptionSpec option : parsed.matchedOptionsSet()) {
            String setting = Flags.setting(option.longestName());
            if (option(among, setting).isPresent()) {
                List<String> given = option.typeInfo().isBoolean()
                        ? List.of(String.valueOf(option.<Boolean>getValue()))
                        : option.stringValues();
                List<String> items = Flags.listsColumns(setting) ? Flags.columns(given) : given;
                values.putAll(setting, items.isEmpty() ? List.of("") : items);
            }
        }
        return new Named(values.build());
    }

    public static Optional<OptionSpec> option(CommandSpec options, String setting) {
        return setting.matches("[a-z][a-zA-Z]*") && !setting.equals(THREADS)
                ? Optional.ofNullable(options.findOption(Flags.WORDING.of(setting, "")))
                : Optional.empty();
    }

    public String first(String setting) {
        return values.get(setting).stream().findFirst().orElse("");
    }

    public boolean has(String setting) {
        return values.containsKey(setting);
    }

    public Named only(Predicate<String> wanted) {
        return new Named(ImmutableListMultimap.copyOf(Multimaps.filterKeys(values, wanted::test)));
    }

    /** Each of the other's settings takes the place of the same one here, and an empty one removes it. */
    public Named overriddenBy(Named other) {
        return new Named(ImmutableListMultimap.<String, String>builder()
                .putAll(only(setting -> !other.has(setting)).values)
                .putAll(Multimaps.filterValues(other.values, value -> !value.isEmpty()))
                .build());
    }

    /** Sets the fields of an object that has options. */
    public <T> T into(T options) {
        CommandLine line = new CommandLine(options).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
        line.setAllowOptionsAsOptionParameters(true);
        for (String setting : values.keySet()) {
            OptionSpec option = option(line.getCommandSpec(), setting)
                    .orElseThrow(() -> new InvalidInputException(
                            "unknown_setting", "An analysis has no setting " + Names.quote(setting) + "."));
            if (values.get(setting).size() > 1 && !option.isMultiValue()) {
                throw Usage.refusal("{" + setting + "} takes one value.");
            }
        }
        try {
            line.parseArgs(values.entries().stream()
                    .map(entry ->
                            Flags.WORDING.of(entry.getKey(), "") + "=" + Flags.item(entry.getKey(), entry.getValue()))
                    .toArray(String[]::new));
            return options;
        } catch (CommandLine.MissingParameterException absent) {
            throw Usage.refusal("Give {" + Usage.setting(absent.getMissing().get(0)) + "}.");
        } catch (CommandLine.ParameterException unreadable) {
            String setting = Usage.setting(unreadable.getArgSpec());
            throw setting.isEmpty()
                    ? Usage.refusal("The settings cannot be read.")
                    : Usage.refusal("%s cannot be read. Correct {" + setting + "}.", Names.quote(first(setting)));
        }
    }
}
