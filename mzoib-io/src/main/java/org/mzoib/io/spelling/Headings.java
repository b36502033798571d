package org.mzoib.io.spelling;

import java.util.regex.Pattern;
import org.mzoib.its.internal.Names;

/** What a column's name says that it holds. */
public final class Headings {
    private static final Pattern CASES = Pattern.compile(
            "denom|total|^[nm]$|cases|audited|patients|eligible|\\ball\\b|attend|births|specimens|diagnosed|plus|population|charts|records|visits|admi(ssions|tted)|test(s|ed)|sampled?|attempts|arriv|deliveries|articles|opportunities|surveyed|reviewed");
    private static final Pattern NON_EVENTS =
            Pattern.compile("fail|^non|\\bnon|(^|[^a-z])not?($|[^a-z])|miss|breach|negative|without|rest$|surviv");

    private static final Pattern OF_UNITS = Pattern.compile(
            "site|ward|org|unit(?!s? of)|hospital|practice|clinic|cent(re|er)|facilit|trust|provider|region|area|district|state|count[r]?y|geo|dep(t|artment)|team|school|location|board");

    private Headings() {}

    public static boolean ofUnits(String heading) {
        return OF_UNITS.matcher(Names.key(heading)).find();
    }

    public static boolean ofCases(String heading) {
        return CASES.matcher(Names.key(heading)).find();
    }

    public static boolean ofNonEvents(String heading) {
        return NON_EVENTS.matcher(Names.key(heading)).find();
    }
}
