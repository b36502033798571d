package org.mzoib.io.spelling;

import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mzoib.io.spelling.Headings.Words;

/** What the headings of two counts say of how they belong together. */
public enum CountPair {
    /** The first counts some of the second, or nothing says otherwise. */
    PART_AND_WHOLE,
    /** The first counts cases, and the second what may happen to each, even more than once. */
    WHOLE_AND_PART,
    /** Each counts what the other leaves out. */
    OPPOSITES,
    /** The second may count the cases, or those that are no events. */
    UNCLEAR;

    private static final Words WHOLE = Words.of(Headings.WHOLE);
    private static final Words CASES = Words.of(Headings.WHOLE + "|" + Headings.CASE_NOUNS);
    private static final Words EVENTS = Words.of("numerator|" + Headings.EVENT_NOUNS);
    private static final Words FILLERS = Words.of(
            "number|num|count|of|the|an?|in|to|for|with|who|that|was|were|did|been|being|yet|than|n(?= )|\\d+");
    private static final Words NEGATIONS = Words.of("not|non|never|without");
    private static final Words OTHERS = Words.of("^(all )?(rest|others?|remainder|remaining)|else");
    private static final Words REMAINDERS = Words.of("no|not|non ?events");

    /** A negation that is written as part of its word. "In" is one only before these, unlike in "inpatients". */
    private static final Pattern PREFIX = Pattern.compile(
            "(?<![^ ])(?:non|un(?!der|it|iv|iq|ion)|dis(?=agree|satis|approv|allow)|ab(?=normal)|in(?=complete|correct|eligible|valid|adequate|appropriate|active|sufficient))(?=\\p{L}{3})");

    /** The two sides of each contrast. The second is the adverse one, where either is. */
    private static final List<List<Words>> CONTRASTS = Stream.of(
                    "yes|true|ja|oui/no|false|nein|non",
                    "pass(es|ed)?|success(es|ful)?|succeeded|met|achieved|compliant|correct|clean|ok|good|valid/fail(s|ed|ures?)?|breach(es|ed)?|missed|wrong|bad|defective|faulty|spoil[et]d?|below",
                    "pos(itives?)?|reactive|detected/neg(atives?)?",
                    "present|attended|attendances|kept/absent|absences|missed|dnas?|no shows?",
                    "on ?time|punctual|timely|within|under|below|less|fewer/late|delay(s|ed)|overdue|breach(es|ed)?|over|above|more|beyond|outside",
                    "approv(ed|als)|accepted|granted|allowed|upheld|consented/reject(ed|ions)|refus(ed|als)|declined|denied|dismissed",
                    "given|vaccinated|completed|performed|operated|ran/cancel+(ed|ations)|missed|omitted|declined|refused",
                    "surviv(ed|ors)|alive|live discharges|lived|recovered/died|deaths?|dead",
                    "live ?births?/still ?births?",
                    "graduated|graduates|completed|retained/dropped out|dropouts|withdrew|withdrawn|abandoned",
                    "answered/abandoned",
                    "susceptible|sensitive/resistant",
                    "favour/against",
                    "cases/controls",
                    "term/pre ?term",
                    "face face|person/virtual|remote|telephone|online",
                    "breast ?fed/(bottle|formula) ?fed",
                    "electric/petrol|diesel",
                    "occupied|filled|post/vacant|vacancies|empty",
                    "wins?|won/loss(es)?|lost",
                    "convicted|convictions|guilty/acquitted|acquittals",
                    "males?|men|boys/females?|women|girls",
                    "elective|planned/emergency",
                    "vaginal/ca?esareans?( sections?)?|c sections?",
                    "generic/brand(ed)?",
                    "full time/part time",
                    "public/private",
                    "urban/rural",
                    "domestic|home/international|foreign|overseas")
            .map(sides -> Splitter.on('/').splitToStream(sides).map(Words::of).toList())
            .toList();

    /** After so many of the contrasts, neither side is adverse. */
    private static final int ADVERSE = 7;

    /** Takes the heading of the count that may be the events, and that of the other. */
    public static CountPair of(String first, String second) {
        String one = words(first);
        String other = words(second);
        if (CASES.isAllOf(one) && EVENTS.isAllOf(other)) {
            return WHOLE_AND_PART;
        }
        String ownOfOne = without(one, other);
        String ownOfOther = without(other, one);
        if (WHOLE.isIn(ownOfOther) && !OTHERS.isIn(ownOfOther)) {
            return PART_AND_WHOLE;
        }
        if (negates(one, other)
                || negates(other, one)
                || contrast(one, other)
                || contrast(other, one)
                || REMAINDERS.isAllOf(ownOfOther)
                || OTHERS.isIn(ownOfOther)
                || (OTHERS.isIn(ownOfOne) && WHOLE.isIn(ownOfOne))) {
            return OPPOSITES;
        }
        boolean adverse = NEGATIONS.isIn(ownOfOther)
                || CONTRASTS.stream()
                        .limit(ADVERSE)
                        .anyMatch(sides -> sides.get(1).isAllOf(ownOfOther));
        boolean sided = CONTRASTS.stream()
                .anyMatch(sides -> (sides.get(0).isIn(ownOfOne) && sides.get(1).isIn(ownOfOther))
                        || (sides.get(1).isIn(ownOfOne) && sides.get(0).isIn(ownOfOther)));
        return (adverse || sided) && !ownOfOne.isEmpty() && !Headings.ofCases(ownOfOther) ? UNCLEAR : PART_AND_WHOLE;
    }

    /** Whether a heading only says what its cases are not, so that the other of two opposites is the event. */
    public static boolean isNegative(String heading) {
        return NEGATIONS.isIn(words(heading)) || REMAINDERS.isAllOf(heading) || OTHERS.isIn(heading);
    }

    private static String words(String heading) {
        return FILLERS.outOf(PREFIX.matcher(Headings.plain(heading)
                        .replace("failed to", "not")
                        .replaceFirst("^(\\w+) free\\b", "not $1")
                        .replaceFirst("^(votes )?for$", "favour"))
                .replaceAll("not "));
    }

    /** The words of one heading that another lacks, in any of their forms. */
    private static String without(String words, String others) {
        Splitter spaces = Splitter.on(' ').omitEmptyStrings();
        return spaces.splitToStream(words)
                .filter(word -> spaces.splitToStream(others)
                        .noneMatch(other -> word.equals(other)
                                || Strings.commonPrefix(word, other).length()
                                        >= Math.max(4, Math.min(word.length(), other.length()) - 2)))
                .collect(Collectors.joining(" "));
    }

    /** Whether all that one heading denies is what the other says: "not seen" of "seen", but not "not seen in time". */
    private static boolean negates(String one, String other) {
        Matcher negation = NEGATIONS.pattern().matcher(one);
        return negation.find()
                && !NEGATIONS.isIn(other)
                && without(one.substring(negation.end()), other).isEmpty()
                && CASES.outOf(without(other, one)).isEmpty();
    }

    /** Whether they take the two sides of a contrast, and one of them says no more than the other does. */
    private static boolean contrast(String one, String other) {
        return CONTRASTS.stream().anyMatch(sides -> {
            String restOfOne = sides.get(0).outOf(one);
            String restOfOther = sides.get(1).outOf(other);
            return sides.get(0).isIn(one)
                    && !sides.get(0).isIn(other)
                    && sides.get(1).isIn(other)
                    && !sides.get(1).isIn(one)
                    && (without(restOfOne, restOfOther).isEmpty()
                            || without(restOfOther, restOfOne).isEmpty());
        });
    }
}
