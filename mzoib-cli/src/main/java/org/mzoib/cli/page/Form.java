package org.mzoib.cli.page;

import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ListMultimap;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.cli.options.ItsOptions;
import org.mzoib.cli.terminal.Flags;
import org.mzoib.its.internal.Names;
import picocli.CommandLine;

/** What the page sent. Its fields are named as settings are, and are read by the command line's own options. */
record Form(ListMultimap<String, String> fields) {
    static Form decode(@Nullable String encoded) {
        ImmutableListMultimap.Builder<String, String> fields = ImmutableListMultimap.builder();
        for (String pair : Splitter.on('&').omitEmptyStrings().split(Strings.nullToEmpty(encoded))) {
            List<String> sides = Splitter.on('=').limit(2).splitToList(pair);
            fields.put(text(sides.get(0)), sides.size() > 1 ? text(sides.get(1)) : "");
        }
        return new Form(fields.build());
    }

    private static String text(String encoded) {
        try {
            return URLDecoder.decode(encoded, StandardCharsets.UTF_8).replace("\0", "");
        } catch (IllegalArgumentException malformed) {
            throw new Refusal(400, "bad_request", "The request's fields cannot be decoded.");
        }
    }

    String first(String name) {
        return fields.get(name).stream().findFirst().orElse("");
    }

    ItsOptions options() {
        ItsOptions options = new ItsOptions();
        CommandLine line = new CommandLine(options).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
        String[] arguments = fields.entries().stream()
                .map(field -> argument(line, field.getKey(), field.getValue()))
                .toArray(String[]::new);
        try {
            line.parseArgs(arguments);
        } catch (CommandLine.ParameterException unreadable) {
            throw new InvalidInputException(fields.keySet().stream()
                    .filter(setting -> unreadable.getArgSpec() instanceof CommandLine.Model.OptionSpec option
                            && option.longestName().equals(Flags.WORDING.of(setting, "")))
                    .findFirst()
                    .map(setting -> Notice.of("bad_usage", Names.quote(first(setting)) + " cannot be read.")
                            .remedy("Correct {" + setting + "}."))
                    .orElseGet(() -> Notice.of("bad_usage", unreadable.getMessage() + ".")));
        }
        return options;
    }

    private static String argument(CommandLine line, String setting, String value) {
        String flag = Flags.WORDING.of(setting, "");
        if (!setting.matches("[a-zA-Z]+")
                || flag.equals("--threads")
                || line.getCommandSpec().findOption(flag) == null) {
            throw new Refusal(400, "unknown_setting", "The page has no setting " + Names.quote(setting) + ".");
        }
        return flag + "=" + Flags.item(setting, value);
    }
}
