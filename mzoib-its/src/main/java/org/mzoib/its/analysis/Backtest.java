package org.mzoib.its.analysis;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.mzoib.api.AnalysisMethod;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Limits;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.api.OutcomeScale;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.its.BacktestScore;
import org.mzoib.its.Its;
import org.mzoib.its.ItsResult;
import org.mzoib.its.backtest.BacktestRun;
import org.mzoib.its.backtest.Overlap;
import org.mzoib.its.backtest.Window;
import org.mzoib.its.backtest.Windows;
import org.mzoib.its.checks.DesignCautions;
import org.mzoib.its.internal.BacktestSettings;
import org.mzoib.its.internal.Choices;
import org.mzoib.its.internal.DesignSettings;
import org.mzoib.its.internal.Names;
import org.mzoib.its.internal.PrintSettings;
import org.mzoib.its.internal.Setting;

/**
 * Asks whether a request can be trusted on data like the user's. It pretends interventions in their own series, before
 * any real one that the request or the data name, and scores each method. Each setting returns a new instance.
 *
 * @since 0.3
 */
public final class Backtest {
    private static final int MOST_WINDOWS = 10_000;
    private static final int FEWEST_WINDOWS = 10;
    private static final int MOST_REAL = 200;

    /** With fewer independent windows a rate is known to no better than some 20 points. */
    private static final int ROUGH = 15;

    private final Request request;
    private final Choices choices;

    /** Which way a planted change goes. */
    public enum Direction {
        /** Toward 100%. */
        RISE,
        /** Toward 0%. */
        FALL,
        /**
         * That of the real effect; the default where there is none.
         *
         * @since 0.4
         */
        FOUND
    }

    private Backtest(Request request, Choices choices) {
        this.request = request;
        this.choices = choices;
    }

    /** Takes the design, the plugins and the options from a request. It needs no date. */
    public static Backtest of(Request request) {
        return new Backtest(request, Choices.of(BacktestSettings.ALL));
    }

    /**
     * Adds a method to score. Without any, the one that the request names is scored, or else all that are installed.
     * The request's other choices of method go to the method that they select.
     */
    public Backtest method(String name) {
        return new Backtest(request, choices.plus(BacktestSettings.METHODS, List.of(name.toLowerCase(Locale.ROOT))));
    }

    /** Sets the number of windows. The default is 200. */
    public Backtest windows(int count) {
        return new Backtest(
                request,
                choices.with(
                        BacktestSettings.WINDOWS,
                        inRange(BacktestSettings.WINDOWS, count, FEWEST_WINDOWS, MOST_WINDOWS)));
    }

    /**
     * Gives every window these numbers of periods before and after its date. By default windows have 24 to 60 periods,
     * or fewer in short data.
     */
    public Backtest periods(int before, int after) {
        return new Backtest(
                request,
                choices.with(BacktestSettings.BEFORE, inRange(BacktestSettings.BEFORE, before, 3, Limits.PERIODS))
                        .with(BacktestSettings.AFTER, inRange(BacktestSettings.AFTER, after, 3, Limits.PERIODS)));
    }

    /**
     * Sets which way planted changes go. By default they go toward the middle of the range, where there is most room,
     * or down if it has none.
     */
    public Backtest direction(Direction direction) {
        return new Backtest(
                request,
                choices.with(BacktestSettings.DIRECTION, direction.name().toLowerCase(Locale.ROOT)));
    }

    private static int inRange(Setting<Integer> key, int value, int least, int most) {
        if (value < least || value > most) {
            throw new InvalidInputException(Notice.of("out_of_range", "")
                    .remedy("{" + key.name() + "} must lie between %s and %s, not at %s.", least, most, value));
        }
        return value;
    }

    /**
     * Draws the windows from all the units of the data.
     *
     * @throws InvalidInputException if the data or the settings are wrong
     * @throws NotEstimableException if the untouched periods are too few to tell
     */
    public BacktestResult run(Data data) {
        InferenceOptions options = request.context.options;
        Map<String, UnaryOperator<Its>> methods =
                Maps.toMap(names(), name -> estimation(name).bind(request.context.plugins.get()));
        Shaping.applied(request.choices, Its.of(0));
        List<Notice> notices = new ArrayList<>(data.notices());
        DesignCautions.when(
                        data.provenance().given().containsKey("subgroup"),
                        "setting_unused",
                        "A backtest is of all the subgroups together,")
                .map(notice -> notice.remedy("so {subgroup} added no comparison."))
                .ifPresent(notices::add);
        Map<String, UnitSeries> units = read(data, notices);
        List<Window> windows = new Windows(
                        units.entrySet().stream()
                                .map(unit -> BeforeIntervention.of(unit.getKey(), unit.getValue(), request.choices))
                                .toList(),
                        choices.find(BacktestSettings.BEFORE).orElse(0),
                        choices.find(BacktestSettings.AFTER).orElse(0))
                .draw(choices.get(BacktestSettings.WINDOWS), options.random("backtest windows", 0));
        double independent = Overlap.independent(windows);
        List<Real> real = realEffects(data, methods.keySet().iterator().next());
        double found = real.stream().mapToDouble(Real::headline).sum();
        String asked = choices.find(BacktestSettings.DIRECTION).orElse("");
        boolean rises = switch (asked) {
            case "rise" -> true;
            case "fall" -> false;
            default -> (asked.equals("found") && found != 0) ? found > 0 : isBelowTheMiddle(windows);
        };
        int direction = rises ? 1 : -1;
        List<BacktestScore> scores = new BacktestRun(
                        windows,
                        its -> Shaping.applied(request.choices, its),
                        BeforeIntervention.searched(units.values().iterator().next(), request.choices),
                        direction,
                        options)
                .score(methods, independent);
        if (scores.stream().allMatch(score -> score.answered() == 0)) {
            throw new NotEstimableException(
                    scores.get(0).failure().orElseThrow().prefixed("No window could be analysed. "));
        }
        Provenance provenance =
                request.context.record(data.provenance(), request.choices).with(choices.all(), choices.given());
        cautions(provenance, independent).forEach(notices::add);
        OutcomeScale scale = windows.get(0).treated().get(0).series().scale();
        notices.addAll(PrintSettings.of(provenance.given()).unused(scale));
        return new BacktestResult(
                request.choices.find(DesignSettings.LABEL).orElse(data.outcome()),
                windows.stream()
                        .map(window -> new BacktestResult.Pretence(
                                window.source().name(),
                                window.label(1),
                                window.label(window.date()),
                                window.label(window.length()),
                                window.length()))
                        .toList(),
                independent,
                level(windows),
                direction,
                scores,
                windows.get(0).treated().get(0).series().timeline(),
                List.copyOf(notices),
                provenance,
                options,
                real.stream().map(Real::average).toList(),
                scale);
    }

    /** An effect as its headline gives it, and over all the later periods, as a window's is. */
    private record Real(double headline, double average) {}

    /** None for a unit that has no date, or no result. Among many units the first stand for all. */
    private List<Real> realEffects(Data data, String method) {
        Request analysis = request.sensitivity(false).estimation(estimation(method));
        List<Real> found = new ArrayList<>();
        for (Data.Unit unit :
                data.units().subList(0, Math.min(MOST_REAL, data.units().size()))) {
            try {
                ItsResult result = analysis.analyse(
                                new Data(data.outcome(), List.of(unit), List.of(), data.provenance()))
                        .result();
                found.add(new Real(
                        result.headlineEffect().effect().difference().value(),
                        result.averageEffect().difference().value()));
            } catch (InvalidInputException | NotEstimableException none) {
                // The windows are scored even so.
            }
        }
        return found;
    }

    private List<String> names() {
        Estimation asked = request.context.estimation;
        return !choices.get(BacktestSettings.METHODS).isEmpty()
                ? choices.get(BacktestSettings.METHODS)
                : Stream.concat(
                                Stream.of(asked.methodName()),
                                request.context.plugins.get().methods().stream()
                                        .map(AnalysisMethod::name)
                                        .filter(name -> !asked.given().containsKey(BacktestSettings.METHODS.name())))
                        .toList();
    }

    /** Choices that no scored method takes are refused, in the words of the first. */
    private Estimation estimation(String method) {
        Estimation asked = request.context.estimation;
        String taker = names().contains(asked.methodName()) ? asked.methodName() : names().get(0);
        return (method.equals(taker) ? asked : Estimation.defaults()).method(method);
    }

    /** Among several units, one that cannot be read is named and passed over. */
    private static Map<String, UnitSeries> read(Data data, List<Notice> notices) {
        Map<String, UnitSeries> units = new LinkedHashMap<>();
        Map<String, Notice> unread = new LinkedHashMap<>();
        for (Data.Unit unit : data.units()) {
            try {
                units.put(unit.name(), WithoutTotals.of(unit.series().get()));
            } catch (InvalidInputException fault) {
                unread.put(unit.name(), fault.notice());
            }
        }
        if (units.isEmpty()) {
            throw new InvalidInputException(
                    unread.values().stream().findFirst().orElse(Notice.of("no_data", "The data hold no unit.")));
        }
        unread.values().stream()
                .limit(1)
                .forEach(first -> notices.add(first.prefixed(
                        "Left out, since they cannot be read: " + Names.list(List.copyOf(unread.keySet()), 5) + ". ")));
        if (data.units().size() == 1) {
            notices.addAll(units.values().iterator().next().notices());
        }
        return units;
    }

    /** An outcome without two bounds has no middle. */
    private static boolean isBelowTheMiddle(List<Window> windows) {
        OutcomeFamily family = windows.get(0).family();
        return Double.isFinite(family.span()) && family.standard(level(windows)) < 0.5;
    }

    private static double level(List<Window> windows) {
        return windows.stream()
                .flatMap(window -> window.treated().stream())
                .flatMapToDouble(site -> Arrays.stream(site.series().values()))
                .filter(Double::isFinite)
                .average()
                .orElseThrow();
    }

    private Stream<Notice> cautions(Provenance provenance, double independent) {
        return Stream.of(
                        DesignCautions.when(
                                        Stream.of("intervention", "changeWindow", "interventionColumn")
                                                .noneMatch(provenance.given()::containsKey),
                                        "taken_as_untouched",
                                        "Every period was taken as untouched, so a real change in the data counts as a false alarm.")
                                .map(notice -> notice.remedy("If there was one, give it with {intervention WHEN}.")),
                        DesignCautions.when(
                                        independent < ROUGH,
                                        "few_windows",
                                        "So few independent windows give only a rough guide.")
                                .map(notice -> notice.remedy(
                                        "Earlier periods would add more, and so would similar units: see {by COL}.")),
                        DesignCautions.when(
                                        request.choices.get(DesignSettings.SENSITIVITY)
                                                || !request.choices
                                                        .get(DesignSettings.PLACEBO)
                                                        .isEmpty(),
                                        "setting_unused",
                                        "A backtest chooses its own dates and methods,")
                                .map(notice -> notice.remedy("so {placebo} and {sensitivity} are not used.")),
                        DesignCautions.when(
                                        request.choices
                                                .find(DesignSettings.FINAL)
                                                .isPresent(),
                                        "setting_unused",
                                        "A backtest scores a single look,")
                                .map(notice -> notice.remedy("so {final} is not used.")))
                .flatMap(Optional::stream);
    }
}
