package org.mzoib.report.text;

import java.util.List;
import java.util.function.Predicate;
import org.mzoib.core.outcome.EffectWords;
import org.mzoib.its.ItsResult;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.analysis.Overview;
import org.mzoib.its.analysis.Provenance;
import org.mzoib.its.internal.Citation;
import org.mzoib.its.internal.Phrases;
import org.mzoib.report.format.Display;
import org.mzoib.report.format.Scope;
import org.mzoib.report.format.Text;

/** A paragraph that describes what was done, ready for a paper's methods section. */
public final class Methods {
    private Methods() {}

    /** The works that a paragraph cites. */
    public static List<String> references(String paragraph) {
        return Citation.referencesIn(paragraph);
    }

    /** A paragraph as a section of text, and then its references. */
    static String withReferences(String paragraph) {
        return Text.paragraph("Methods", paragraph) + Text.section("References", references(paragraph));
    }

    public static String of(Analysis analysis, String version) {
        Words words = new Words(analysis);
        ItsResult result = analysis.result();
        return Phrases.paragraph(
                "We analysed " + analysis.outcome() + words.scope.selection(analysis.unit()) + " by "
                        + analysis.periodName() + ", over "
                        + words.range(1, result.series().lastObserved()) + " ("
                        + Text.count(result.observations().size(), "observation") + "), as "
                        + (words.controls() == 0 ? "an" : "a controlled") + " interrupted time series, using "
                        + words.account.approach() + ".",
                ScaleText.range(words.display),
                reading(analysis.provenance(), words.display, analysis.periodName()),
                DataText.leftOut(words),
                ScaleText.link(analysis),
                result.fit().description(),
                SubgroupSummary.of(analysis).map(SubgroupSummary::method).orElse(""),
                result.look().map(LookText::method).orElse(""),
                "We used mzoib " + version + ".");
    }

    /** What was done to the file's numbers. */
    private static String reading(Provenance provenance, Display display, String period) {
        Predicate<String> given = provenance.given()::containsKey;
        return Phrases.paragraph(
                given.test("cumulative") ? "Year-to-date counts were differenced." : "",
                given.test("sum")
                        ? "Rows were " + (display.effects().basis() == EffectWords.Basis.VALUES ? "averaged" : "summed")
                                + " within each " + period + "."
                        : "",
                given.test("emptyIsZero") ? "An empty cell counted as no event." : "");
    }

    public static String of(Overview overview, String version) {
        Scope scope = new Scope(overview.provenance());
        Display display = Display.of(overview);
        return Phrases.paragraph(
                "We analysed " + overview.outcome() + scope.selection("") + " in each of "
                        + Text.count(overview.units().size(), "unit") + " as an interrupted time series, by the "
                        + overview.methodName() + " method"
                        + (overview.methodName().equals("background")
                                ? ", a structural time series model (" + Citation.HARVEY + ")."
                                : "."),
                ScaleText.range(display),
                reading(overview.provenance(), display, "period"),
                scope.leftOut(),
                ScaleText.link(overview),
                "The units' p-values were adjusted by the Benjamini-Hochberg procedure (" + Citation.BENJAMINI_HOCHBERG
                        + ")"
                        + (OverviewText.look(overview).isPresent()
                                ? "."
                                : ", for a false discovery rate of "
                                        + Text.level(overview.options().alpha()) + "."),
                OverviewText.look(overview).map(LookText::method).orElse(""),
                "We used mzoib " + version + ".");
    }
}
