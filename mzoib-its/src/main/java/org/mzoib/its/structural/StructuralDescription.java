package org.mzoib.its.structural;

import com.google.common.primitives.Ints;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.mzoib.api.Design;
import org.mzoib.api.Observations;
import org.mzoib.api.Part;
import org.mzoib.core.Margin;
import org.mzoib.core.internal.Model;
import org.mzoib.core.margins.Margins;
import org.mzoib.core.outcome.Families;
import org.mzoib.core.outcome.OutcomeWords;
import org.mzoib.inference.BackgroundWeights;
import org.mzoib.inference.Coefficient;
import org.mzoib.inference.Criterion;
import org.mzoib.inference.Inference;
import org.mzoib.inference.Trend;
import org.mzoib.inference.background.Assumptions;
import org.mzoib.inference.background.BackgroundCalibration;
import org.mzoib.inference.background.SeriesFit;
import org.mzoib.its.PlaceboCheck;
import org.mzoib.its.UnusualRun;
import org.mzoib.its.Verdict;
import org.mzoib.its.design.SegmentedDesign;
import org.mzoib.its.design.Settings;
import org.mzoib.its.internal.Citation;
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
 * @param narrowed whether the course has the intervals of a pool's very units
 * @param testBased whether the headline's interval has a test-based limit
 */
record StructuralDescription(
        DesignWords words,
        Inference inference,
        Supplier<Inference> described,
        ForecastModel model,
        ChangeVerdict change,
        Optional<PlaceboCheck> check,
        List<UnusualRun> unusual,
        boolean setsAside,
        Supplier<Story> told,

        BooleanSupplier narrowed,
        BooleanSupplier testBased)
        implements MethodDescription {
    /** So many give each month a level of its own. */
    private static final int MONTHLY_HARMONICS = 6;

    /** The Bayes factor that Kass and Raftery (1995) call strong. */
    private static final double STRONG_EVIDENCE = 20;

    private Settings settings() {
        return words.plan().settings;
    }

    private BackgroundWeights weights() {
        return model.segmented().estimates().weights();
    }

    String description() {
        OutcomeWords outcome = settings().family().words();
        return Phrases.paragraph(
                words.trend(Phrases.capitalized(outcome.linkOfMean()), "restricted likelihood"),
                words.controls("weighted by how closely each tracked it before the change and "),
                words.adjustments(),
                model.fits.own.isLinearized()
                        ? "The counts were small, so changes were sought on the " + outcome.stabilizedScale()
                                + " scale (" + Citation.ANSCOMBE + "), and estimated around a bias-reduced "
                                + outcome.firstFit() + " fit (" + Citation.FIRTH + ")."
                        : "",
                "The background was a structural time series model (" + Citation.HARVEY
                        + "). It allowed for autocorrelated noise whose variance could differ after the change"
                        + (hasSeason() ? (model.drifts ? "," : ", and") + " for a random season" : "")
                        + (weights().assumed().drifts()
                                ? ", and for a level that wanders."
                                : ". It was assumed not to drift."),
                "It was fitted by generalized least squares. Its forms"
                        + (words.plan().designs.size() > 1 ? ", and the searched candidates," : "")
                        + " were averaged by their restricted likelihood (" + Citation.HARVILLE
                        + "), with prior weights that were estimated from other real series.",
                switch (settings().trend()) {
                    case AUTO -> "The earlier trend was shrunk toward none.";
                    case LINE -> "The earlier trend was extended in full.";
                    case NONE -> "The earlier trend was fixed at none.";
                },
                "Level shifts, temporary changes and outliers (" + Citation.CHEN_LIU
                        + ") were sought by their Bayes factor" + found() + ".",
                joinedTests(),
                check.map(this::placebos).orElse(""),
                "Effects are the observed values less a forecast from the earlier periods, with "
                        + Phrases.level(settings().options.level())
                        + " prediction intervals. They were cut into flat or sloping stretches by penalized least squares ("
                        + Citation.JACKSON + "), and the intervals of the stretches allow for their number.",
                settings().effectPeriods == null ? "" : "The periods whose effect is quoted were fixed in advance.",
                settings().effectPeriods == null && testBased.getAsBoolean()
                        ? "The headline's interval ends toward zero at the test-based limit (" + Citation.MIETTINEN
                                + ")."
                        : "");
    }

    private String placebos(PlaceboCheck found) {
        return "The analysis was repeated with each of " + found.controls() + " controls as if it had been treated ("
                + Citation.ABADIE + "). Their standardized effects had a robust scale of "
                + (found.widening() > 1
                        ? Phrases.fixed(found.widening(), 2) + ", by which the errors were multiplied."
                        : "at most 1, so the errors were left as they were.")
                + (Placebos.countsAverage(model.fits)
                        ? " That test's normal deviate was raised halfway to the average effect's, where that was larger."
                        : "");
    }

    private String joinedTests() {
        List<String> shapes = change.kindsTried().stream()
                .map(kind -> switch (kind) {
                    case STEP -> "a step";
                    case BUILD -> "gradual builds";
                    case LATE -> "late steps";
                    case BEND -> "a bend";
                    case TRAPEZOID -> "the gradual change that fitted best";
                    case FOUND -> "the effect that this search found";
                })
                .toList();
        return shapes.isEmpty()
                ? ""
                : "The test of any change used the " + (shapes.size() > 1 ? "mean " : "") + "Bayes factor ("
                        + Citation.KASS_RAFTERY + ") of " + Phrases.series(shapes)
                        + ". Its p-value was read from a scale that was fitted to the factors of "
                        + (model.drifts ? "real" : "simulated steady") + " series without an intervention ("
                        + Citation.GOOD + ").";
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

    /**
     * A season shows only in two cycles or more. Eight rows for each harmonic leave a short series its degrees of
     * freedom.
     */
    @Override
    public int harmonicsOfSeason() {
        double length = weights().assumed().seasonLength();
        int rows = model.fits.series.periods.length;
        BackgroundCalibration prior = model.fits.response.calibration().background;
        // A season that controls share has cancelled from the gap, but another method would still meet it.
        boolean gap = model.fits.response.isCompared() && !model.fits.response.isRescaled();
        double odds = prior.seasonOdds((gap ? model.fits.own : model.fits.series).noiseKind(prior));
        double season =
                gap ? model.fits.fit(model.fits.own).seasonWeight() : weights().season();
        return settings().harmonics() == 0 && rows >= 2 * length && season > STRONG_EVIDENCE * odds * (1 - season)
                ? Ints.min(MONTHLY_HARMONICS, (int) (length / 2), rows / 8)
                : 0;
    }

    @Override
    public String approach() {
        return "segmented regression of the marginal mean (after " + Citation.YE + ")";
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
    public boolean narrowsToTheseUnits() {
        return narrowed.getAsBoolean();
    }

    @Override
    public boolean averagesModels() {
        return true;
    }

    @Override
    public boolean showsMargin() {
        return settings().namesMargin();
    }

    /** Whole counts get the beta-binomial, whose penalty lets it fit any that vary and outnumber its coefficients. */
    @Override
    public Optional<Margin> evidentMargin() {
        Observations rows = words.plan().panel.observations;
        Design design = words.plan().designs.get(0).design();
        return Optional.of(Margin.BETA_BINOMIAL)
                .filter(margin -> !settings().namesMargin()
                        && Margins.builtInServe(rows.scale())
                        && Model.hasWholeCounts(Families.standardized(rows))
                        && !SeriesFit.isConstant(rows)
                        && rows.size()
                                > design.terms(Part.MEAN).size()
                                        + design.terms(Part.PRECISION).size());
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
        String units = "In " + settings().family().words().linkUnits() + ".";
        return showsMargin()
                ? ModelFacts.scales(described.get())
                : settings().statesShape()
                        ? units
                        : units
                                + " They are those of a change in level and trend on the date, whatever shape fits best.";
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
