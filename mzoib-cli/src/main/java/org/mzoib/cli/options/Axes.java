package org.mzoib.cli.options;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Options that each take a list of values, and so span a grid. Stored studies have a column for each, in this order.
 */
public final class Axes {
    public final CommandSpec options = CommandSpec.create();

    /** Takes the option's name without its dashes, and after a space any other name that it has. */
    public Axes add(String names, Class<?> type, String placeholder, String help) {
        String[] flags = ("--" + names.replace(" ", " --")).split(" ", -1);
        options.addOption(OptionSpec.builder(flags)
                .type(List.class)
                .auxiliaryTypes(type)
                .splitRegex(",")
                .paramLabel(placeholder)
                .description(help)
                .build());
        return this;
    }

    /** The values that were given, by each option's first name. */
    public Map<String, List<?>> values() {
        Map<String, List<?>> values = new LinkedHashMap<>();
        options.options()
                .forEach(option -> values.put(
                        option.names()[0].substring(2),
                        Objects.requireNonNullElse(option.<List<?>>getValue(), List.of())));
        return values;
    }
}
