package org.mzoib.its.design;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mzoib.api.Design;
import org.mzoib.api.Limits;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.api.Observations;
import org.mzoib.api.Part;
import org.mzoib.api.Term;
import org.mzoib.core.internal.Matrices;
import org.mzoib.inference.background.Assumptions;
import org.mzoib.its.Covariate;
import org.mzoib.its.Impact;
import org.mzoib.its.TimeScale;
import org.mzoib.its.internal.PhaseIn;

/** The columns of one candidate's regression, as functions of chain and period so that they also predict. */
public final class SegmentedDesign {
    public static final String LEVEL = "level_change";
    public static final String TREND = "trend_change";
    public static final String TREATED_TREND = "treated_trend";

    public final Timing timing;
    private final Settings settings;
    private final Panel panel;
    private final List<Span> shifts;
    private final List<Column> mean = new ArrayList<>();
    private final List<Column> precision = new ArrayList<>();

    private final Supplier<Design> design = Suppliers.memoize(this::build);

    private interface Curve {
        double at(int chain, int period);

        default Curve treatedOnly() {
            return (chain, period) -> chain == 0 ? at(chain, period) : 0;
        }
    }

    /** An effect's column is 0 in the counterfactual. */
    private record Column(String name, boolean effect, Curve curve) {}

    public SegmentedDesign(Settings settings, Panel panel, Timing timing, boolean precisionSteps) {
        this(settings, panel, timing, precisionSteps, List.of());
    }

    private SegmentedDesign(Settings settings, Panel panel, Timing timing, boolean precisionSteps, List<Span> shifts) {
        this.shifts = shifts;
        this.settings = settings;
        this.panel = panel;
        this.timing = timing;
        Curve one = (chain, period) -> 1;
        TimeScale scale = settings.timeScale();
        Curve time = (chain, period) -> scale.at(period);
        mean.add(new Column(Design.INTERCEPT, false, one));
        mean.add(new Column(Assumptions.TREND, false, time));
        for (int i = 0; i < timing.changePoints().size(); i++) {
            addIntervention(i, precisionSteps);
        }
        if (panel.isControlled()) {
            mean.add(new Column("treated", false, one.treatedOnly()));
            mean.add(new Column(TREATED_TREND, false, time.treatedOnly()));
            precision.add(new Column("treated", false, one.treatedOnly()));
            for (int i = 2; i < panel.series.size(); i++) {
                int control = i;
                mean.add(new Column(
                        "control[" + settings.controlNames.get(i - 1) + "]",
                        false,
                        (chain, period) -> chain == control ? 1 : 0));
            }
        }
        addSeason();
        IntStream.range(0, panel.treated().covariates().size()).forEach(this::addCovariate);
        shifts.forEach(shift -> mean.add(new Column(
                "shift[" + settings.timeline().label(shift.from())
                        + (shift.to() == Span.LASTING
                                ? ""
                                : ".." + settings.timeline().label(shift.to())) + "]",
                false,
                (chain, period) -> shift.indicator(period))));
    }

    /** The name of a term for the intervention at this position. */
    public static String name(String term, int intervention) {
        return intervention == 0 ? term : term + "_" + (intervention + 1);
    }

    private void addIntervention(int index, boolean precisionSteps) {
        int start = timing.changePoints().get(index) + settings.phaseIn();
        int end = timing.plateau() > 0 ? start + timing.plateau() : Integer.MAX_VALUE;
        Curve step = (chain, period) -> period >= start ? 1 : 0;
        TimeScale scale = settings.timeScale();
        Curve ramp = (chain, period) -> period >= start ? scale.at(Math.min(period, end)) - scale.at(start) : 0;
        if (settings.impact() != Impact.TREND) {
            addChange(mean, name(LEVEL, index), step);
        }
        if (settings.impact() != Impact.LEVEL) {
            addChange(mean, name(TREND, index), ramp);
        }
        if (precisionSteps) {
            addChange(precision, name(LEVEL, index), step);
        }
    }

    /** With controls, every series gets the controls' change, and the treated series its own on top. */
    private void addChange(List<Column> part, String name, Curve curve) {
        part.add(new Column(name, true, curve.treatedOnly()));
        if (panel.isControlled()) {
            part.add(new Column("control_" + name, false, curve));
        }
    }

    private void addSeason() {
        for (int k = 1; k <= settings.harmonics() && k <= Limits.COEFFICIENTS; k++) {
            double frequency = 2 * Math.PI * k / settings.seasonLength;
            if (2 * k < settings.seasonLength) { // At two periods a cycle, the sine is always 0.
                mean.add(new Column("season_sin_" + k, false, (chain, period) -> Math.sin(frequency * period)));
            }
            mean.add(new Column("season_cos_" + k, false, (chain, period) -> Math.cos(frequency * period)));
        }
    }

    private void addCovariate(int index) {
        List<Covariate> byChain = panel.series.stream()
                .map(series -> series.covariates().get(index))
                .toList();
        Covariate first = byChain.get(0);
        if (first.isNumeric()) {
            mean.add(new Column(
                    first.name(), false, (chain, period) -> byChain.get(chain).number(period - 1)));
            return;
        }
        Observations rows = panel.observations;
        Set<String> fitted = panel.rows()
                .mapToObj(row -> byChain.get(rows.chain(row)).category(rows.period(row) - 1))
                .collect(Collectors.toSet());
        if (fitted.size() < 2) {
            throw new NotEstimableException(Notice.of(
                            "collinear_terms",
                            "The covariate '" + first.name()
                                    + "' has only one category, so it is collinear with 'intercept'. Remove it.")
                    .about("covariate"));
        }
        byChain.stream()
                .flatMap(covariate -> covariate.categories().stream())
                .distinct()
                .filter(fitted::contains)
                .skip(1)
                .forEach(category -> mean.add(new Column(first.termName(category), false, (chain, period) -> {
                    String found = byChain.get(chain).category(period - 1);
                    return found.equals(category) ? 1 : fitted.contains(found) ? 0 : Double.NaN;
                })));
    }

    public Design design() {
        return design.get();
    }

    private Design build() {
        Design built = Design.intercepts(panel.observations.size());
        for (Column column : mean.subList(1, mean.size())) {
            built = built.with(Part.MEAN, column.name, values(column));
        }
        for (Column column : precision) {
            built = built.with(Part.PRECISION, column.name, values(column));
        }
        return built;
    }

    private double[] values(Column column) {
        Observations rows = panel.observations;
        return Matrices.vector(rows.size(), row -> column.curve.at(rows.chain(row), rows.period(row)));
    }

    /** The mean's row for any period; it holds NaN where a covariate is missing. */
    public double[] row(int chain, int period) {
        return Matrices.vector(mean.size(), j -> mean.get(j).curve.at(chain, period));
    }

    /** The treated series' row had there been no intervention. */
    public double[] counterfactualRow(int period) {
        return Matrices.vector(
                mean.size(), j -> mean.get(j).effect ? 0 : mean.get(j).curve.at(0, period));
    }

    /** This design for one of the series alone, in the periods that pass a test. */
    public SegmentedDesign alone(int chain, IntPredicate included) {
        return alone(chain, included, shifts);
    }

    /**
     * This design for one of the series alone, in the periods that pass a test, with a last column for each of some
     * shifts in level.
     */
    public SegmentedDesign alone(int chain, IntPredicate included, List<Span> shifts) {
        return new SegmentedDesign(
                settings, new Panel(List.of(panel.series.get(chain)), included), timing, false, shifts);
    }

    /** A design without controls, cut down to its {@link #lineTerms()}. */
    public SegmentedDesign lineAlone() {
        SegmentedDesign line = new SegmentedDesign(settings, panel, timing, false);
        line.mean.subList(lineTerms(), line.mean.size()).clear();
        return line;
    }

    /** A design without controls, with these effects in place of its own. Each is a function of the period. */
    public SegmentedDesign withEffects(List<IntToDoubleFunction> effects) {
        SegmentedDesign other = new SegmentedDesign(settings, panel, timing, false, shifts);
        other.mean.removeIf(Column::effect);
        other.mean.addAll(
                2,
                IntStream.range(0, effects.size())
                        .mapToObj(i -> new Column(
                                name("onset", i),
                                true,
                                (chain, period) -> effects.get(i).applyAsDouble(period)))
                        .toList());
        return other;
    }

    /** Its effects, each as a function of the period. */
    public List<IntToDoubleFunction> effects() {
        return mean.stream()
                .filter(Column::effect)
                .<IntToDoubleFunction>map(column -> period -> column.curve.at(0, period))
                .toList();
    }

    /** This design with neither effects nor a trend. */
    public SegmentedDesign level() {
        SegmentedDesign level = withEffects(List.of());
        level.mean.remove(1);
        return level;
    }

    /** The rows that it is fitted to. */
    public Observations observations() {
        return panel.observations;
    }

    /**
     * The number of leading terms that depend on time alone: the intercept, the trend and the changes. Without controls
     * only.
     */
    public int lineTerms() {
        int terms = 2;
        for (Column column : mean) {
            terms += column.effect ? 1 : 0;
        }
        return terms;
    }

    /** The mean's terms that the interventions add, in order. */
    public List<Term> changes() {
        return mean.stream()
                .filter(Column::effect)
                .map(column -> Term.mean(column.name))
                .toList();
    }

    /** Whether the model says anything of a period. */
    public boolean isKnown(int chain, int period) {
        return period >= 1
                && period <= panel.series.get(chain).length()
                && !isPhaseIn(period)
                && Arrays.stream(row(chain, period)).allMatch(Double::isFinite);
    }

    /** Whether a period lies in a phase-in, where the model claims nothing. */
    public boolean isPhaseIn(int period) {
        return PhaseIn.holds(period, timing.changePoints(), settings.phaseIn());
    }
}
