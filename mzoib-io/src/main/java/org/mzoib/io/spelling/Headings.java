package org.mzoib.io.spelling;

import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.mzoib.its.internal.Names;

/** What a column's name says that it holds. Only whole words count, so that "admissions" has no "miss" in it. */
public final class Headings {
    private static final Pattern HUMP =
            Pattern.compile("(?<=\\p{Ll}{2})(?=\\p{Lu})|(?<=\\p{Lu}{2})(?=\\p{Lu}\\p{Ll}{2})");
    private static final Pattern WORD = Pattern.compile("\\p{L}+|\\d+|[%\u00A3$\u20AC]");

    private static final List<Map.Entry<Pattern, String>> SHORT_FORMS = List.of(
            Map.entry(Pattern.compile("n['\u2019]t\\b"), " not"),
            Map.entry(Pattern.compile("\\bno(\\.| of\\b)"), "number "),
            Map.entry(Pattern.compile("<=?|\u2264"), " under "),
            Map.entry(Pattern.compile(">=?|\u2265"), " over "));

    /** Words that make a count the whole of which another is a part. */
    static final String WHOLE =
            "denom(inator)?|den|totals?|all|overall|eligible|plus|population|pop|cohort|base|invited|possible|expected|due|booked|offered|gesamt|totale|totaal";

    /** What is counted as cases. */
    static final String CASE_NOUNS =
            "[nm]|cases|patients|people|persons|residents|children|adults|births|deliveries|specimens|samples?|isolates|tests"
                    + "|charts|records|notes|visits|admissions|discharges|attendances|arrivals|appointments|referrals|episodes|spells|procedures|operations"
                    + "|prescriptions|items|calls|attempts|trials|audits|observations|opportunities|moments|inspections|articles|responses|respondents"
                    + "|pupils|students|candidates|entries|enrol+ments?|roll|sessions|applications|applicants|trains|flights|trips|journeys|departures"
                    + "|vehicles|households|beds|workforce|labou?r force|electorate|(bed|person|patient|line|catheter) ?(days|years)";

    /** What may happen to a case more than once. */
    public static final String EVENT_NOUNS =
            "events|errors|defects|falls|deaths|infections|incidents|complaints|breaches|failures";

    private static final Words EVENTS = Words.of(EVENT_NOUNS);
    private static final Words EXPOSURE = Words.of("exposure|offset");

    private static final Words CASES = Words.of(
            WHOLE + "|" + CASE_NOUNS
                    + "|audited|diagnosed|admitted|tested|sampled|surveyed|reviewed|observed|inspected|examined|enrolled|registered|scheduled|planned");

    private static final String UNIT =
            "(site|ward|org(ani[sz]ation)?|unit(?!s? of)|hosp(ital)?|practice|clinic|cent(re|er)|facilit(y|ies)|trust|provider|region|area|district"
                    + "|state|countr?(y|ies)|geo(graphy)?|dep(t|artment)|team|school|location|(health)?board|authority|route|operator)s?";
    private static final Words UNITS = Words.of(UNIT + "(name|code|id|no)?");
    private static final Pattern IDENTIFIER = Pattern.compile("(.* )?(" + UNIT.replaceFirst("s\\?$", "")
            + " ?(code|id|no|num|number)?|id|code|fips)|(patient|record|case|row|serial|ref) (no|number)");

    private static final Words POPULATION = Words.of(
            "pop(n|ulations?)?|inhabitants|residents|list size|headcount|einwohner|bev(\u00F6|oe)lkerung|habitante?s|poblaci[o\u00F3]n");
    private static final Words PERSON_TIME = Words.of(
            "((bed|person|patient|line|catheter|device|ventilator|resident|staff|work) ?)(days?|hours|nights|weeks|months|years?|time)|^days$|(days|hours|years|time) (at risk|worked)|py(rs|ar)?|obds?|follow ?up");

    private Headings() {}

    /** Some words or phrases, as alternatives of a regular expression. */
    public record Words(Pattern pattern) {
        public static Words of(String alternatives) {
            return new Words(Pattern.compile("(?<![^ ])(?:" + alternatives + ")(?![^ ])"));
        }

        /** Whether a heading has one of them. */
        public boolean isIn(String heading) {
            return pattern.matcher(plain(heading)).find();
        }

        /** A heading's other words. */
        public String outOf(String heading) {
            return plain(pattern.matcher(plain(heading)).replaceAll(""));
        }

        /** Whether a heading has one of them, and nothing else. */
        public boolean isAllOf(String heading) {
            return isIn(heading) && outOf(heading).isEmpty();
        }
    }

    /** A heading's words in lower case, with one space between them, however they were joined or shortened. */
    static String plain(String heading) {
        String spelled = Names.key(HUMP.matcher(heading).replaceAll(" "));
        for (Map.Entry<Pattern, String> form : SHORT_FORMS) {
            spelled = form.getKey().matcher(spelled).replaceAll(form.getValue());
        }
        return WORD.matcher(spelled).results().map(MatchResult::group).collect(Collectors.joining(" "));
    }

    /** Whether it speaks of wards, regions or the like. */
    public static boolean ofUnits(String heading) {
        return UNITS.isIn(heading);
    }

    /** Whether numbers under it name something, as "ward" and "patient no" do, and "ward falls" does not. */
    public static boolean ofIdentifiers(String heading) {
        return IDENTIFIER.matcher(plain(heading)).matches()
                && !plain(heading).matches(".*\\b(in|at|to|from|by|per|of|left) \\w+");
    }

    /** Whether it speaks of a number of people at one time. */
    public static boolean ofPopulation(String heading) {
        return POPULATION.isIn(heading) && !ofPersonTime(heading);
    }

    /** Whether it speaks of a time at risk, such as bed days. */
    public static boolean ofPersonTime(String heading) {
        return PERSON_TIME.isIn(heading);
    }

    /** Whether it speaks of what a rate is for: a population, a person-time, or an exposure by that name. */
    public static boolean ofExposure(String heading) {
        return EXPOSURE.isIn(heading) || ofPopulation(heading) || ofPersonTime(heading);
    }

    public static boolean ofEvents(String heading) {
        return EVENTS.isIn(heading);
    }

    public static boolean ofCases(String heading) {
        return CASES.isIn(heading);
    }
}
