package org.mzoib.report.listing;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.Notice;
import org.mzoib.api.Wording;
import org.mzoib.core.outcome.Notations;
import org.mzoib.its.Impact;
import org.mzoib.its.analysis.Estimation;
import org.mzoib.its.analysis.Provenance;
import org.mzoib.its.internal.Phrases;
import org.mzoib.its.study.Baseline;
import org.mzoib.its.study.Power;
import org.mzoib.report.Output;
import org.mzoib.report.Table;
import org.mzoib.report.format.Csv;
import org.mzoib.report.format.Display;
import org.mzoib.report.format.Fields;
import org.mzoib.report.format.Json;
import org.mzoib.report.format.Text;
import org.mzoib.report.json.NoticeJson;
import org.mzoib.report.json.ScaleJson;

/** The figures of a power calculation, gathered as they are found. */
public final class PowerTable implements Output {
    private final Baseline baseline;
    private final Notations notations;
    private final Display display;
    private final Company company;
    private final String test;
    private final double target;
    private final int longest;
    private final int series;
    private final InferenceOptions options;
    private final Fields settings;
    private Fields warnings = NoticeJson.warnings(List.of(), Wording.PLAIN);
    private final List<Fields> points = new ArrayList<>();
    private final List<Fields> shortest = new ArrayList<>();
    private final List<List<String>> rows = new ArrayList<>();
    private final List<String> sentences = new ArrayList<>();

    /** The further series that a plan has, with 0 for none. */
    public record Company(int sites, double effectSpread, int controls, double sharedShocks) {
        String describe(String linkUnits) {
            String shocks = " whose shocks are correlated " + Text.fixed(sharedShocks, 2);
            return sites > 0
                    ? " It pools " + sites + " sites" + shocks + " and whose effects differ by " + effectSpread + " in "
                            + linkUnits + "."
                    : controls > 0
                            ? " It has " + controls + " control series" + shocks + " with the treated one's."
                            : "";
        }
    }

    @SuppressWarnings("exports") // The command line, which alone sees this package, sees the outcome's too.
    public PowerTable(
            Baseline baseline,
            Notations notations,
            Company company,
            double target,
            int longest,
            int series,
            Estimation estimation,
            Impact impact,
            Optional<String> namedMethod,
            InferenceOptions options) {
        this.baseline = baseline;
        this.notations = notations;
        display = Display.of(notations, baseline.scale(), baseline.mean());
        String level = Text.level(options.alpha());
        test = estimation.methodName().equals("background")
                ? "the two-sided verdict on any change at " + level
                : namedMethod
                        .map(name -> "the " + name + " method's two-sided test at " + level
                                + ": of the level change if it has one, and otherwise of any change")
                        .orElse("a two-sided test of the level change at " + level);
        this.company = company;
        this.target = target;
        this.longest = longest;
        this.series = series;
        this.options = options;
        this.settings = new Fields()
                .putAll(estimation.settings())
                .putAll(Provenance.settingsOf(options))
                .put("impact", impact.name().toLowerCase(Locale.ROOT))
                .put("series", series)
                .put("maxLength", longest)
                .put("sites", company.sites)
                .put("effectSpread", company.effectSpread)
                .put("controls", company.controls)
                .put("sharedShocks", company.sharedShocks);
    }

    /** Its JSON carries the warnings. */
    public void warn(List<Notice> notices, Wording wording) {
        warnings = NoticeJson.warnings(notices, wording);
    }

    public void add(double effect, Power.Point point) {
        points.add(fields(effect, Optional.of(point)).put("target", null).put("lengthError", null));
        rows.add(List.of(
                display.number(effect),
                Integer.toString(point.length()),
                Text.percent(point.power().value()),
                Text.fixed(100 * point.power().monteCarloError(), 1),
                Integer.toString(point.failures())));
    }

    public void addShortest(double effect, Optional<Power.Needed> needed) {
        shortest.add(fields(effect, needed.map(Power.Needed::point))
                .put("target", target)
                .put("lengthError", needed.map(Power.Needed::lengthError).orElse(null)));
        sentences.add("To find a change of " + display.brief(effect) + " with " + Text.level(target)
                + " power takes "
                + needed.map(found -> found.point().length() + " periods (Monte Carlo error "
                                + Text.fixed(found.lengthError(), 0)
                                + "), half of them before the change. The power there is "
                                + Text.percent(found.point().power().value()) + " (error "
                                + Text.fixed(100 * found.point().power().monteCarloError(), 1) + ").")
                        .orElse("more than " + longest + " periods."));
    }

    private static Fields fields(double effect, Optional<Power.Point> point) {
        return new Fields()
                .put("effect", effect)
                .put("length", point.map(Power.Point::length).orElse(null))
                .put("power", point.map(found -> found.power().value()).orElse(null))
                .put(
                        "monteCarloError",
                        point.map(found -> found.power().monteCarloError()).orElse(null))
                .put("failures", point.map(Power.Point::failures).orElse(null));
    }

    /** The lengths that are needed, and last what was assumed. */
    public List<String> finding() {
        return Stream.concat(sentences.stream(), Stream.of(assumed())).toList();
    }

    private String assumed() {
        String spread = baseline.patients().isPresent()
                ? baseline.patients().getAsInt() + " patients a period"
                : "a standard deviation of " + display.brief(baseline.standardDeviation());
        String linkUnits = display.family().words().linkUnits();
        String exposure = baseline.scale().hasExposure()
                ? ", an exposure of " + Phrases.significant(baseline.exposure()) + " a period"
                : "";
        return "This assumes a "
                + (baseline.drift() > 0
                        ? "baseline that wanders by " + baseline.drift() + " in " + linkUnits + " a period around "
                        : "steady baseline of ")
                + Phrases.paragraph(
                        display.level(baseline.mean()), display.notation().range()) + exposure + ", " + spread
                + ", an autocorrelation of " + Text.fixed(baseline.autocorrelation(), 2)
                + ", and " + test + "." + company.describe(linkUnits) + " Each figure rests on "
                + series + " simulated series.";
    }

    @Override
    public String text() {
        String table = rows.isEmpty()
                ? ""
                : new Table(
                                "Power",
                                "A series that cannot be estimated counts as finding nothing.",
                                0,
                                List.of(
                                        "effect" + display.notation().brief().inBrackets(),
                                        "periods",
                                        "power",
                                        "Monte Carlo error",
                                        "not estimable"),
                                rows)
                        .toText();
        return (sentences.stream().map(sentence -> Text.wrap("", sentence)).collect(Collectors.joining()) + table + "\n"
                        + Text.wrap("", assumed()))
                .stripLeading();
    }

    @Override
    public String json() {
        Fields assumed = new Fields()
                .put("mean", baseline.mean())
                .put("standardDeviation", baseline.standardDeviation())
                .put(
                        "patients",
                        baseline.patients().isPresent() ? baseline.patients().getAsInt() : null)
                .put("autocorrelation", baseline.autocorrelation())
                .put("drift", baseline.drift())
                .put("exposure", baseline.scale().hasExposure() ? baseline.exposure() : null);
        return Json.indented(Json.start("ok")
                .put("finding", String.join(" ", finding()))
                .putAll(warnings)
                .putAll(ScaleJson.of(Optional.of(baseline.scale()), display, notations.units()))
                .put("baseline", assumed)
                .put("power", points)
                .put("shortest", shortest)
                .put("settings", settings)
                .put("seed", options.seed())
                .put("version", Provenance.version()));
    }

    @Override
    public String csv() {
        return Csv.table(Stream.concat(points.stream(), shortest.stream()).toList());
    }
}
