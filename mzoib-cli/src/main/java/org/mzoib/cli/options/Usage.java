package org.mzoib.cli.options;

import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.cli.terminal.Flags;
import picocli.CommandLine;

/** Refusals of options. They name settings, which the command line and the page each word in their own way. */
public final class Usage {
    private static final String OPTION = "-(-[a-z]+)+";

    private Usage() {}

    /** Takes a template as {@link Notice#remedy} does. */
    public static InvalidInputException refusal(String template, Object... arguments) {
        return new InvalidInputException(Notice.of("bad_usage", "").remedy(template, arguments));
    }

    /** What the parser of the command line refused, with any option at fault as a setting. */
    public static Notice of(CommandLine.ParameterException usage) {
        Notice none = Notice.of("bad_usage", "");
        Notice verbatim = none.remedy("%s.", String.valueOf(usage.getMessage()));
        if (usage instanceof CommandLine.UnmatchedArgumentException unknown) {
            String word = unknown.getUnmatched().stream().findFirst().orElse("").replaceFirst("(?s)=.*", "");
            Notice fault = word.matches(OPTION) ? none.remedy("There is no " + slot(word) + ".") : verbatim;
            String nearest =
                    unknown.getSuggestions().stream().limit(3).map(Usage::slot).collect(Collectors.joining(", "));
            return nearest.isEmpty() ? fault : fault.remedy("Did you mean " + nearest + "?");
        }
        if (usage instanceof CommandLine.OverwrittenOptionException twice) {
            return none.remedy("{" + setting(twice.getOverwritten()) + "} takes one value.");
        }
        String setting = setting(usage.getArgSpec());
        Throwable why = usage.getCause();
        return setting.isEmpty() || why == null
                ? verbatim
                : none.remedy("Invalid value for {" + setting + "}: %s.", String.valueOf(why.getMessage()));
    }

    /** Empty for what is no option. */
    static String setting(CommandLine.Model.@Nullable ArgSpec argument) {
        return argument instanceof CommandLine.Model.OptionSpec option ? Flags.setting(option.longestName()) : "";
    }

    /** An option as a template names it; a command as it is. */
    private static String slot(String word) {
        return word.matches(OPTION) ? "{" + Flags.setting(word) + "}" : word;
    }
}
