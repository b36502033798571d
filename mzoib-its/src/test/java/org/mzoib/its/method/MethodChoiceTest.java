package org.mzoib.its.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mzoib.its.method.PluginMethodTest.AT_FIVE;
import static org.mzoib.its.method.PluginMethodTest.FLAT;
import static org.mzoib.its.method.PluginMethodTest.RISING;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.Notice;
import org.mzoib.api.Term;
import org.mzoib.core.Margin;
import org.mzoib.inference.Background;
import org.mzoib.inference.Criterion;
import org.mzoib.inference.Plugins;
import org.mzoib.its.Its;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Site;
import org.mzoib.its.analysis.Alternative;
import org.mzoib.its.analysis.Data;
import org.mzoib.its.analysis.Estimation;
import org.mzoib.its.analysis.Request;

/** Which method some settings select, and that none of them is dropped in silence. */
class MethodChoiceTest {
    private static final Its TWO_CHANGES = Its.of(
                    0.30, 0.31, 0.29, 0.30, 0.31, 0.40, 0.41, 0.39, 0.40, 0.41, 0.30, 0.62, 0.41, 0.70, 0.45)
            .intervention(6)
            .intervention(11);

    @Test
    void theChainsSettingsSelectIt() {
        assertThat(Stream.of(
                                AT_FIVE,
                                AT_FIVE.margin(Margin.ZOIB),
                                AT_FIVE.copula("frank"),
                                AT_FIVE.variance("hac"),
                                AT_FIVE.paperPreset(),
                                AT_FIVE.method("least-squares"))
                        .map(its -> its.method().name()))
                .containsExactly("background", "background", "chain", "chain", "chain", "least-squares");
    }

    @ParameterizedTest
    @CsvSource({
        "background, copula",
        "background, variance",
        "chain, background",
        "least-squares, margin",
        "least-squares, copula",
        "means, background",
        "means, margin",
        "means, variance"
    })
    void aSettingThatAMethodDoesNotTakeIsRefused(String method, String setting) {
        Its its = switch (setting) {
            case "copula" -> AT_FIVE.copula("frank");
            case "variance" -> AT_FIVE.variance("hac");
            case "margin" -> AT_FIVE.margin(Margin.ZOIB);
            default -> AT_FIVE.background(Background.steady());
        };
        assertThatThrownBy(its.method(Plugins.installed().with(new Means()).method(method))::run)
                .hasMessageStartingWith("The " + method + " method takes no '" + setting + "'.");
    }

    @Test
    void theVarianceChangesWhereItIsToldTo() {
        ItsResult usual = TWO_CHANGES.run();
        Term second = usual.levelChanges().get(1).term();
        ItsResult told = TWO_CHANGES
                .background(Background.drifting().withVarianceChange(second))
                .run();
        // The noise grows at the second change, so the first is measured better when that is known.
        assertThat(told.levelChanges().get(0).standardError())
                .isLessThan(0.8 * usual.levelChanges().get(0).standardError());
        assertThat(told.notices()).extracting(Notice::code).doesNotContain("setting_unused");
    }

    @Test
    void aSettingThatHadNoPartIsNamed() {
        Its pool = Its.pooled(List.of(Site.of("a", RISING), Site.of("b", FLAT)));
        Map.of(
                        TWO_CHANGES.background(Background.drifting().withVarianceChange(Term.mean("dose"))),
                        "The first was used in place of",
                        AT_FIVE.criterion(Criterion.CBIC),
                        "Nothing was searched for",
                        AT_FIVE.seasonLength(4).method("least-squares"),
                        "No season was fitted",
                        pool.changeWindow(4, 6).criterion(Criterion.CBIC),
                        "so 'criterion' was not used")
                .forEach((its, words) -> assertThat(its.run().notices())
                        .filteredOn(notice -> notice.code().equals("setting_unused"))
                        .singleElement()
                        .extracting(Notice::message)
                        .asString()
                        .contains(words));
    }

    @Test
    void onlyABootstrapHasResampled() {
        assertThat(AT_FIVE.run().inference().resampling()).isEmpty();
        assertThat(AT_FIVE.variance("bootstrap")
                        .options(InferenceOptions.defaults().withReplicates(39))
                        .run()
                        .inference()
                        .resampling()
                        .orElseThrow()
                        .replicates())
                .isEqualTo(39);
    }

    @Test
    @SuppressWarnings("deprecation")
    void theDeprecatedCallsAnswerAsTheyDid() {
        Estimation chain = Estimation.defaults().preset(Estimation.Preset.DEFAULT);
        assertThat(chain.methodName()).isEqualTo("chain");
        assertThat(List.of(chain.usesChain(), Estimation.defaults().usesChain()))
                .containsExactly(true, false);
        assertThat(AT_FIVE.run().inference().bootstrap().orElseThrow().replicates())
                .isZero();
        assertThat(Request.defaults()
                        .plugins(Plugins.installed().with(new Means()))
                        .options(InferenceOptions.defaults().withReplicates(39))
                        .intervention("5")
                        .analyse(Data.of("uptake", RISING))
                        .alternatives())
                .extracting(Alternative::method)
                .containsExactly(Alternative.Method.values());
    }
}
