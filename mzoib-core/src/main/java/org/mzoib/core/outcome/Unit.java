package org.mzoib.core.outcome;

/**
 * A unit as it is written.
 *
 * @param prefix what stands before a number, such as "£"
 * @param suffix what follows a number, with any space, such as " minutes" or "%"
 * @param name what a table or an axis calls it; empty if the numbers have no unit
 */
public record Unit(String prefix, String suffix, String name) {
    static final Unit NONE = new Unit("", "", "");

    static Unit named(String name) {
        return new Unit("", " " + name, name);
    }

    /** As in "5 minutes" or "-£5". */
    public String of(String number) {
        return bare(number) + suffix;
    }

    /** For a number whose neighbour carries the suffix, as the first does in "5 to 7 minutes" and "£5 to £7". */
    public String bare(String number) {
        return number.startsWith("-") ? "-" + prefix + number.substring(1) : prefix + number;
    }

    /** The name after some words, such as ", in "; empty if there is no name. */
    public String after(String words) {
        return name.isEmpty() ? "" : words + name;
    }

    /** As in " (minutes)"; empty if there is no name. */
    public String inBrackets() {
        return name.isEmpty() ? "" : " (" + name + ")";
    }
}
