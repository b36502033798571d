package org.mzoib.core.outcome;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.mzoib.api.Notice;
import org.mzoib.api.OutcomeKind;
import org.mzoib.api.OutcomeScale;
import org.mzoib.core.outcome.Notation.Digits;

/**
 * Chooses the notation of an outcome, in the light of what the user asked for.
 *
 * @param per the cases or the exposure that figures are to be given for
 * @param units what the cases, the exposure, the events or the values are called
 * @param readPer the cases that proportions were given for in the data, such as 100 for percents
 */
public record Notations(Optional<Double> per, Optional<String> units, Optional<Double> readPer) {
    private static final String EVENTS = "events";
    private static final Unit PERCENT = new Unit("", "%", "percent");
    private static final Unit PERCENTAGE_POINTS = Unit.named("percentage points");
    private static final Unit POINTS = Unit.named("points");

    /** Takes the usual level of the values, and what a period is called. */
    public Notation of(OutcomeScale scale, double level, String period) {
        return switch (scale.kind()) {
            case PROPORTION -> proportions(level);
            case SCORE -> scores(scale);
            case COUNT -> scale.hasExposure() ? rates(level) : counts(period);
            case MEASUREMENT -> measurements();
        };
    }

    /** A notice for each setting that means nothing for an outcome. */
    public List<Notice> unused(OutcomeScale scale) {
        boolean share = scale.kind() == OutcomeKind.PROPORTION;
        Stream.Builder<Notice> notices = Stream.builder();
        if (per.isPresent() && !share && !scale.hasExposure()) {
            notices.add((scale.kind() == OutcomeKind.COUNT
                            ? Notice.of("setting_unused", "These counts have no exposure,")
                                    .remedy("so {per} was not used. For rates, give an {exposure}.")
                            : Notice.of("setting_unused", "A " + scale.kind().label() + " is printed as it is,")
                                    .remedy("so {per} was not used."))
                    .about("per"));
        }
        if (units.isPresent() && share && per.isEmpty()) {
            notices.add(Notice.of("setting_unused", "A proportion has no units,")
                    .remedy("so {units} was not used. With {per N}, it names the cases.")
                    .about("units"));
        }
        return notices.build().toList();
    }

    /** Percents, unless the proportions are rare or were asked for or given otherwise. */
    private Notation proportions(double level) {
        double cases = per.or(() -> readPer)
                .orElse(!(level > 0 && level < 0.005) ? 100.0 : level < 0.0005 ? 100_000.0 : 1000.0);
        Optional<String> named = units.filter(name -> per.isPresent());
        if (cases == 100 && named.isEmpty()) {
            return new Notation(cases, Digits.DECIMAL, PERCENT, PERCENTAGE_POINTS, POINTS, POINTS, EVENTS, "");
        }
        Unit unit = Unit.named(forEach(cases, named, "case"));
        return alike(cases, per.isPresent() ? Digits.SIGNIFICANT : Digits.DECIMAL, unit);
    }

    /** By default for the least of the customary amounts of exposure that holds an event. */
    private Notation rates(double level) {
        double exposure = per.orElseGet(() -> DoubleStream.of(1, 1e3, 1e5, 1e6, 1e9, 1e12, 1e15)
                .filter(amount -> amount * level >= 1)
                .findFirst()
                .orElse(1e3));
        String words = " " + forEach(exposure, units, "unit of exposure");
        Unit unit = new Unit("", words, EVENTS + words);
        Unit brief = exposure == 1 ? unit : Unit.named("per " + grouped(exposure));
        return new Notation(exposure, Digits.SIGNIFICANT, unit, unit, brief, brief, EVENTS, "");
    }

    private Notation counts(String period) {
        String events = units.orElse(EVENTS);
        String each = " a " + period;
        Unit unit = new Unit("", units.map(name -> " " + name).orElse("") + each, events + each);
        return new Notation(
                1, Digits.SIGNIFICANT, unit, unit, new Unit("", each, unit.name()), Unit.named(events), events, "");
    }

    private Notation scores(OutcomeScale scale) {
        Unit difference = units.map(Unit::named).orElse(POINTS);
        return new Notation(
                1,
                Digits.SIGNIFICANT,
                units.map(Unit::named).orElse(Unit.NONE),
                difference,
                difference,
                difference,
                EVENTS,
                "on a scale of " + grouped(scale.lower()) + " to " + grouped(scale.upper()));
    }

    /** A difference of percents is in points, or it would be read as a relative change. */
    private Notation measurements() {
        return units.filter(name -> name.matches("(?i)%|per ?cent")).isPresent()
                ? new Notation(1, Digits.SIGNIFICANT, PERCENT, PERCENTAGE_POINTS, POINTS, POINTS, EVENTS, "")
                : alike(
                        1,
                        Digits.SIGNIFICANT,
                        units.map(name ->
                                        name.matches("[A-Z]{0,2}\\p{Sc}") ? new Unit(name, "", name) : Unit.named(name))
                                .orElse(Unit.NONE));
    }

    private static Notation alike(double per, Digits digits, Unit unit) {
        return new Notation(per, digits, unit, unit, unit, unit, EVENTS, "");
    }

    /** As in "per 1,000", "per 1,000 bed days" or "per bed day". */
    private static String forEach(double amount, Optional<String> name, String one) {
        return "per "
                + (amount == 1
                        ? name.map(Notations::singular).orElse(one)
                        : grouped(amount) + name.map(plural -> " " + plural).orElse(""));
    }

    /** Undoes a regular English plural, as in "deliveries" or "days of therapy". Any other name stays as it is. */
    private static String singular(String name) {
        String end = "(?= of | at |$)";
        return name.replaceFirst("^people\\b", "person")
                .replaceFirst("ies" + end, "y")
                .replaceFirst("(?:(?<=ch|sh|ss|x)es|(?<![su])s)" + end, "");
    }

    private static String grouped(double number) {
        BigDecimal exact = BigDecimal.valueOf(number).stripTrailingZeros();
        return String.format(Locale.ROOT, "%,." + Math.max(0, exact.scale()) + "f", exact);
    }
}
