package org.mzoib.its.structural.outliers;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.Settings;
import org.mzoib.its.design.Span;
import org.mzoib.its.internal.DesignSettings;
import org.mzoib.its.reference.Draws;
import org.mzoib.its.structural.Calibration;
import org.mzoib.its.structural.model.Disturbances;
import org.mzoib.its.structural.model.SeriesResponse;
import org.mzoib.its.structural.model.Specification;
import org.mzoib.its.structural.shapes.ShapeFits;

/**
 * The manual's table of runs, at each of its limits. The series has 60 periods and its date is row 30; values are
 * stretches "first until level" on 0.
 */
class RunKindsTest {
    private static RunKinds kinds(String course, Disturbances found, UnaryOperator<Settings> design) {
        Settings settings = new Settings(Draws.shares(1, 60, 0.1, t -> 0));
        settings.interventions = List.of(31);
        ShapeFits fits = new ShapeFits(
                new SeriesResponse(new Specification(new Plan(design.apply(settings)), new Calibration())), found);
        double[] values = new double[fits.series.periods.length];
        for (String stretch : Splitter.on(';').trimResults().split(course)) {
            List<String> parts = Splitter.on(' ').splitToList(stretch);
            Arrays.fill(
                    values,
                    Integer.parseInt(parts.get(0)),
                    Integer.parseInt(parts.get(1)),
                    Double.parseDouble(parts.get(2)));
        }
        return new RunKinds(fits, values);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            30, 32, , EFFECT
            30, 31, , OUTLIER
            36, 40, , EFFECT
            37, 41, , OUTLIER
            42, 47, , EFFECT
            43, 48, , LATE_SHIFT
            43, 60, , LATE_SHIFT
            45, 60, 30 45 -0.68, EFFECT
            45, 60, 30 45 -0.65, LATE_SHIFT
            45, 60, 42 45 0.35, EFFECT
            45, 60, 42 45 0.25, LATE_SHIFT
            45, 60, 44 45 0.5, LATE_SHIFT
            45, 60, 45 48 0.65, EFFECT
            10, 14, , OUTLIER
            10, 15, , SHIFT
            10, 14, 14 60 1, NONE
            10, 30, , SHIFT
            10, 31, , NONE
            28, 60, , SHIFT
            29, 60, , NONE
            28, 30, 30 60 1, SHIFT
            57, 60, , LATE_SHIFT
            58, 60, , OUTLIER
            5, 60, , SHIFT
            4, 60, , NONE
            4, 30, , NONE
            4, 12, , SHIFT
            0, 4, , OUTLIER
            0, 5, , NONE
            """)
    void aRunIsToldByItsLengthAndPlace(int first, int until, String others, RunKinds.Kind kind) {
        String course = first + " " + until + " 1" + (others == null ? "" : ";" + others);
        assertThat(kinds(course, Disturbances.NONE, settings -> settings).of(first, until))
                .isEqualTo(kind);
    }

    /** With periods 11 to 13 set aside, row 10 is period 14, and row 9 is period 10. */
    @ParameterizedTest
    @CsvSource({"10, 11, OUTLIER", "10, 12, NONE", "9, 10, OUTLIER", "8, 10, NONE", "7, 9, OUTLIER", "11, 13, OUTLIER"})
    void aLongChangeIsNotSetAsidePieceByPiece(int first, int until, RunKinds.Kind kind) {
        assertThat(kinds(
                                first + " " + until + " 1",
                                Disturbances.NONE.withOutlier(new Span(11, 13)),
                                settings -> settings)
                        .of(first, until))
                .isEqualTo(kind);
    }

    @ParameterizedTest
    @CsvSource({"39, EFFECT", "40, LATE_SHIFT"})
    void aPhaseInGivesAnEffectMoreTime(int first, RunKinds.Kind kind) {
        // Periods 31 to 33 have no rows, so row 42 is period 46, the twelfth after the phase-in.
        assertThat(kinds(
                                first + 3 + " 57 1",
                                Disturbances.NONE,
                                settings -> settings.changed(
                                        next -> next.design = next.design.with(DesignSettings.PHASE_IN, 3)))
                        .of(first + 3, 57))
                .isEqualTo(kind);
    }

    /** Two interventions leave periods 31 to 36 between them, of which four must stay. */
    @ParameterizedTest
    @CsvSource({
        "33, 34, 36, OUTLIER",
        "33, 34, 35, NONE",
        "20, 21, 35, OUTLIER",
        "28, 31, 36, OUTLIER",
        "28, 32, 36, NONE"
    })
    void eachSideKeepsFourValues(int first, int until, int second, RunKinds.Kind kind) {
        assertThat(kinds(
                                first + " " + until + " 1",
                                Disturbances.NONE,
                                settings -> settings.changed(next -> next.interventions = List.of(31, second)))
                        .of(first, until))
                .isEqualTo(kind);
    }
}
