package org.mzoib.report.text;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mzoib.api.Part;
import org.mzoib.api.Term;
import org.mzoib.core.Margin;
import org.mzoib.core.MarginalFit;
import org.mzoib.inference.Background;
import org.mzoib.inference.Criterion;
import org.mzoib.inference.Inference;
import org.mzoib.its.Covariate;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Pooled;
import org.mzoib.its.TimeScale;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.report.format.Text;

/** A paragraph that describes what was done, ready for a paper's methods section. */
public final class Methods {
    private Methods() {}

    public static String of(Analysis analysis, String version) {
        return Stream.of(
                        data(analysis),
                        analysis.result().pooled().map(Methods::pooling).orElse(""),
                        design(analysis),
                        adjustments(analysis),
                        analysis.result()
                                .inference()
                                .background()
                                .map(found -> background(found.assumed()))
                                .orElseGet(() -> margin(analysis)),
                        uncertainty(analysis),
                        "Effects compare the fitted mean with the counterfactual in"
                                + " which the intervention's terms are zero. We used mzoib " + version + ".")
                .filter(sentence -> !sentence.isEmpty())
                .collect(Collectors.joining(" "));
    }

    private static String data(Analysis analysis) {
        ItsResult result = analysis.result();
        return "We analysed " + analysis.outcome() + " by " + analysis.periodName() + " from " + analysis.label(1)
                + " to " + analysis.label(result.series().length()) + " ("
                + result.observations().size() + " observations) as "
                + (result.controls().isEmpty() ? "an" : "a controlled")
                + " interrupted time series, using "
                + (result.inference().background().isPresent()
                        ? "segmented regression of the marginal mean."
                        : "marginalized "
                                + (result.inference().marginal().margin() == Margin.BETA_BINOMIAL
                                        ? "beta-binomial regression."
                                        : "zero-one-inflated beta regression (Ye, Cruz, Wang and Yu)."));
    }

    private static String pooling(Pooled pool) {
        return "The series was the weighted mean of " + pool.units().size() + " units' proportions"
                + (pool.staggered() ? ", by time since each unit's change" : "")
                + (pool.staggered() || !pool.unchanged().isEmpty()
                        ? ", less period effects estimated from units that had not changed"
                        : "")
                + ". Units were weighted equally unless very small, and were taken as a sample, so the intervals include the spread of their effects.";
    }

    private static String design(Analysis analysis) {
        ItsResult result = analysis.result();
        String changes = result.levelChanges().isEmpty()
                ? "trend"
                : result.trendChanges().isEmpty() ? "level" : "level and trend";
        String sentence = "The log odds of the mean followed a trend in "
                + (analysis.result().timeScale() == TimeScale.LOG ? "log time" : "time") + ", with a change in "
                + changes
                + " at " + result.changePoints().stream().map(analysis::label).collect(Collectors.joining(" and "))
                + ".";
        String criterion = analysis.result().criterion() == Criterion.LIKELIHOOD
                ? (result.inference().background().isPresent() ? "restricted likelihood" : "likelihood")
                : analysis.result().criterion() == Criterion.CBIC ? "composite BIC" : "composite AIC";
        if (analysis.searchedChangePoint()) {
            sentence += " The change point was chosen by " + criterion + " between "
                    + analysis.label(result.search().get(0).changePoint()) + " and "
                    + analysis.label(
                            result.search().get(result.search().size() - 1).changePoint()) + ".";
        }
        if (result.plateau().isPresent()) {
            sentence += " The effect levelled off after " + result.plateau().getAsInt() + " " + analysis.periodName()
                    + "s" + (analysis.searchedPlateau() ? ", a time chosen by " + criterion + "." : ".");
        }
        return sentence
                + (result.phaseIn() > 0
                        ? " A phase-in of " + result.phaseIn() + " " + analysis.periodName() + "(s) was left out."
                        : "");
    }

    private static String adjustments(Analysis analysis) {
        ItsResult result = analysis.result();
        long harmonics = result.inference().terms().stream()
                .filter(term -> term.name().startsWith("season_cos_"))
                .count();
        List<String> terms = Stream.concat(
                        harmonics > 0
                                ? Stream.of("the season (" + harmonics + " harmonic" + (harmonics > 1 ? "s)" : ")"))
                                : Stream.empty(),
                        result.series().covariates().stream().map(Covariate::name))
                .toList();
        String controls = result.controls().isEmpty()
                ? ""
                : "Changes in " + analysis.treated() + " were measured beyond those in "
                        + result.controls().size()
                        + " control series, "
                        + (result.controlWeights().isEmpty()
                                ? ""
                                : "weighted by how closely each tracked it before the change and ")
                        + "allowing for different earlier trends and for shocks that the series share. ";
        return (controls + (terms.isEmpty() ? "" : "We adjusted for " + String.join(", ", terms) + ".")).strip();
    }

    private static String background(Background assumed) {
        return "The background allowed for autocorrelated noise whose variance could differ after the change"
                + (assumed.seasonLength() >= 2 ? ", for a random season" : "")
                + (assumed.drifts() ? ", and for a level and a slope that wander." : ", and was assumed not to drift.");
    }

    private static String margin(Analysis analysis) {
        MarginalFit fit = analysis.result().inference().marginal();
        List<Term> terms = fit.terms();
        String masses = terms.stream().noneMatch(term -> term.part() == Part.NONZERO || term.part() == Part.ONE)
                ? ""
                : fit.margin() == Margin.LINKED
                        ? "The chances of an exact zero or one were linked to the mean. "
                        : "The chances of an exact zero or one were constant. ";
        String steps = terms.contains(new Term(Part.PRECISION, "level_change"))
                ? "The precision could differ after the change"
                : "The precision did not step at the change";
        String family = analysis.result()
                .inference()
                .chain()
                .copula()
                .dependence()
                .family()
                .name();
        return masses
                + steps
                + (terms.contains(new Term(Part.PRECISION, "log_denominator"))
                        ? ", and depended on the denominator. "
                        : ". ")
                + (family.equals("independence")
                        ? "Periods were modelled as independent"
                        : "Serial dependence was modelled as a first-order Markov chain with a " + family + " copula")
                + (analysis.result().inference().chain().ranking().size() > 1 ? ", chosen by AIC." : ".");
    }

    private static String uncertainty(Analysis analysis) {
        Inference inference = analysis.result().inference();
        return Text.level(analysis) + " intervals and two-sided tests came from "
                + inference.uncertainty().description().orElse("the " + inference.estimator() + " variance estimator")
                + ".";
    }
}
