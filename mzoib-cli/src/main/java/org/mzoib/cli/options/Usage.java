package org.mzoib.cli.options;

import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;

/** Refusals of options. They name settings, which the command line and the page each word in their own way. */
final class Usage {
    private Usage() {}

    /** Takes a template as {@link Notice#remedy} does. */
    static InvalidInputException refusal(String template, Object... arguments) {
        return new InvalidInputException(Notice.of("bad_usage", "").remedy(template, arguments));
    }
}
