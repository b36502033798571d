package org.mzoib.its.structural;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.mzoib.inference.BackgroundWeights;
import org.mzoib.inference.Coefficient;
import org.mzoib.inference.Criterion;
import org.mzoib.inference.Inference;
import org.mzoib.inference.Trend;
import org.mzoib.inference.background.Assumptions;
import org.mzoib.its.UnusualRun;
import org.mzoib.its.Verdict;
import org.mzoib.its.design.SegmentedDesign;
import org.mzoib.its.design.Settings;
import org.mzoib.its.internal.MethodDescription;
import org.mzoib.its.internal.ModelFacts;
import org.mzoib.its.internal.Phrases;
import org.mzoib.its.internal.Story;
import org.mzoib.its.segmented.DesignWords;
import org.mzoib.its.structural.forecast.ForecastModel;

/**
 * The words for a fit with a background.
 *
 * @param inference the mean's coefficients
 * @param described the mean's and the margin's coefficients
 * @param setsAside whether unusual periods were to be set aside
 * @param told what the course of the effect says
 * @param trendExplains whether a steady earlier trend accounts for what the tests found
 * @param narrowed whether the course has the intervals of a pool's very units
 */
record StructuralDescription(
        DesignWords words,
        Inference inference,
        Supplier<Inference> described,
        ForecastModel model,
        ChangeVerdict change,
        List<UnusualRun> unusual,
        boolean setsAside,
        Supplier<Story> told,
        BooleanSupplier trendExplains,
        BooleanSupplier narrowed)
        implements MethodDescription {
    private Settings settings() {
        return words.plan().settings;
    }

    private BackgroundWeights weights() {
        return model.segmented().estimates().weights();
    }

    String description() {
        return Phrases.paragraph(
                words.trend("The log odds of the mean", "restricted likelihood"),
                words.controls("weighted by how closely each tracked it before the change and "),
                words.adjustments(),
                "The background allowed for autocorrelated noise whose variance could differ after the change"
                        + (hasSeason() ? ", for a random season" : "")
                        + (weights().assumed().drifts()
                                ? ", and for a level and a slope that wander."
                                : ", and was assumed not to drift."),
                switch (settings().trend()) {
                    case AUTO -> "The earlier trend was shrunk toward none.";
                    case LINE -> "The earlier trend was extended in full.";
                    case NONE -> "The earlier trend was fixed at none.";
                },
                "Level shifts, temporary changes and outliers were sought by their Bayes factor" + found() + ".",
                settings().statesShape() ? "" : joinedTests(),
                words.uncertainty(inference),
                "Effects are the observed values less a forecast from the earlier periods, with prediction intervals. They were cut into flat or sloping stretches by penalized least squares, and the intervals of the stretches allow for their number.");
    }

    private String joinedTests() {
        Stream<String> shapes = change.kindsTried().stream().map(kind -> switch (kind) {
            case STEP -> "a step";
            case BUILD -> "gradual builds";
            case LATE -> "late steps";
            case BEND -> "a bend";
            case TRAPEZOID -> "the gradual change that fitted best";
        });
        return "The test of any change joined those of "
                + Phrases.series(Stream.concat(
                                shapes,
                                Stream.of("the distance from the forecast", "any effect that this search found"))
                        .toList())
                + ", by the harmonic mean of their p-values, calibrated on real series.";
    }

    private String found() {
        return (shifts().isEmpty() ? "" : "; the model had a term for the shift in " + shifts())
                + (unusual.isEmpty()
                        ? ""
                        : "; " + runs()
                                + (unusual.size() == 1
                                                && unusual.get(0).from()
                                                        == unusual.get(0).to()
                                        ? " was"
                                        : " were")
                                + " set aside");
    }

    private String shifts() {
        return Phrases.series(model.fits.found.shifts().stream()
                .map(shift -> settings().timeline().label(shift.from()))
                .toList());
    }

    private String runs() {
        return Phrases.runs(unusual, settings().timeline());
    }

    Map<String, String> facts() {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put(
                "Background",
                weights().assumed().label() + "; the data give a drift a weight of "
                        + Phrases.fixed(weights().drift(), 2)
                        + (hasSeason()
                                ? ", and a season " + Phrases.fixed(weights().season(), 2)
                                : ""));
        facts.put(
                "Earlier trend",
                switch (settings().trend()) {
                    case AUTO -> "extended as far as the data bear it out";
                    case LINE -> "extended in full";
                    case NONE -> "none beyond any drift";
                });
        facts.put(
                "Unusual",
                !unusual.isEmpty() ? "set aside: " + runs() : setsAside ? "none found" : "every period was kept");
        if (showsMargin()) {
            facts.putAll(ModelFacts.ofMargin(described.get()));
        }
        facts.put("Uncertainty", "averaged over the forms of the background, with no resampling");
        return facts;
    }

    private boolean hasSeason() {
        return weights().assumed().seasonLength() >= 2;
    }

    @Override
    public String approach() {
        return "segmented regression of the marginal mean";
    }

    @Override
    public Optional<String> comparedAs() {
        return Optional.of(weights().assumed().label());
    }

    @Override
    public String expectation() {
        return model.segmented().controlWeights().values().stream().anyMatch(weight -> weight > 0)
                ? DesignWords.AS_CONTROLS
                : model.fits.response.isCompared()
                        ? "had they moved as the unchanged units did"
                        : settings().trend() == Trend.LINE ? DesignWords.ON_COURSE : "from its earlier course";
    }

    @Override
    public Optional<String> caveat() {
        return weights().assumed().drifts()
                ? Optional.empty()
                : Optional.of("All this assumes that the series does not drift by itself.");
    }

    @Override
    public Mean mean() {
        return Mean.FORECAST;
    }

    @Override
    public Optional<Story> story() {
        return Optional.of(told.get());
    }

    @Override
    public boolean followsItsTrend() {
        return trendExplains.getAsBoolean();
    }

    @Override
    public boolean narrowsToTheseUnits() {
        return narrowed.getAsBoolean();
    }

    @Override
    public boolean averagesModels() {
        return true;
    }

    @Override
    public boolean showsMargin() {
        return settings().margin != null;
    }

    @Override
    public List<Verdict> byIntervention() {
        return change.byIntervention();
    }

    @Override
    public boolean fitsSpread() {
        return inference.marginFailure().isEmpty();
    }

    @Override
    public List<Coefficient> coefficients() {
        return (showsMargin()
                        ? described.get().coefficients().stream()
                        : model.segmented().estimates().blocks().stream()
                                .flatMap(block -> block.terms().stream())
                                .map(inference::coefficient))
                .filter(each -> settings().trend() != Trend.NONE
                        || !Set.of(Assumptions.TREND, SegmentedDesign.TREATED_TREND)
                                .contains(each.term().name()))
                .toList();
    }

    @Override
    public String scales() {
        return showsMargin()
                ? ModelFacts.scales(described.get())
                : settings().statesShape()
                        ? "In log odds."
                        : "In log odds. They are those of a change in level and trend on the date, whatever shape fits best.";
    }

    @Override
    public String checksNote() {
        return "A small p speaks against the model. The first row tests the errors of its forecasts one period ahead.";
    }

    @Override
    public Optional<Scores> scores() {
        Criterion criterion = settings().criterion();
        return Optional.of(new Scores(
                (criterion == Criterion.LIKELIHOOD ? "restricted " : "") + criterion.label(),
                "weight",
                "each candidate's weight in the tests and intervals"));
    }
}
