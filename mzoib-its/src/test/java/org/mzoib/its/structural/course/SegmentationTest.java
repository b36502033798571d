package org.mzoib.its.structural.course;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mzoib.its.reference.Calculus.vector;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cutting a series into flat and sloping pieces. */
class SegmentationTest {
    private static List<Segmentation.Piece> pieces(int rows, IntToDoubleFunction value, double cut, double slope) {
        return new Segmentation(IntStream.rangeClosed(1, rows).toArray(), vector(rows, value), vector(rows, i -> 2))
                .pieces(cut, slope);
    }

    /** Levels of 0 and 1, five rows each and weights of 2, leave squares of 5 around one mean. */
    @Test
    void aCutMustGainItsPenalty() {
        assertThat(pieces(10, i -> i < 5 ? 0 : 1, 4.99, 100))
                .containsExactly(new Segmentation.Piece(0, 5, false), new Segmentation.Piece(5, 10, false));
        assertThat(pieces(10, i -> i < 5 ? 0 : 1, 5.01, 100)).containsExactly(new Segmentation.Piece(0, 10, false));
    }

    /** The values 0, 1 and 2 leave squares of 4. */
    @Test
    void soMustASlope() {
        assertThat(pieces(3, i -> i, 100, 3.99)).containsExactly(new Segmentation.Piece(0, 3, true));
        assertThat(pieces(3, i -> i, 100, 4.01)).containsExactly(new Segmentation.Piece(0, 3, false));
        assertThat(pieces(2, i -> i, 100, 0.01)).containsExactly(new Segmentation.Piece(0, 2, false));
    }

    @Test
    void onlyTheFirstPieceMayBeOneRow() {
        assertThat(pieces(6, i -> i == 0 ? 9 : 0, 1, 1000))
                .extracting(Segmentation.Piece::until)
                .containsExactly(1, 6);
        assertThat(pieces(6, i -> i == 5 ? 9 : 0, 1, 1000))
                .extracting(Segmentation.Piece::until)
                .containsExactly(4, 6);
    }

    @Test
    void aSlopeIsThatOfWeightedLeastSquaresInTime() {
        // Weights of 1, 2 and 1 at times 0, 1 and 4 have the mean time 1.5, and give 13/9.
        assertThat(new Segmentation(new int[] {7, 8, 11}, new double[] {0, 2, 6}, new double[] {1, 2, 1}).slope(0, 3))
                .isCloseTo(13.0 / 9, within(1e-12));
    }

    @Property(seed = "1", tries = 30)
    void jumpsAreFoundToTheRowInSeriesOfAnyLength(
            @ForAll @IntRange(min = 40, max = 3000) int rows, @ForAll @DoubleRange(min = 0.1, max = 0.4) double start) {
        int first = (int) (start * rows);
        int second = 2 * first + 3;
        assertThat(pieces(rows, i -> i >= first && i < second ? 1 : 0, 2, 1e9))
                .extracting(Segmentation.Piece::until)
                .contains(first, second, rows);
    }

    /** Among 3,000 rows cuts are sought at every tenth, and then moved. */
    @ParameterizedTest
    @ValueSource(ints = {1000, 1001, 1005, 1009})
    void aCutBetweenTheGridsRowsIsMovedToItsPlace(int first) {
        assertThat(pieces(3000, i -> i < first ? 0 : 1, 50, 1e9))
                .containsExactly(new Segmentation.Piece(0, first, false), new Segmentation.Piece(first, 3000, false));
    }

    @Test
    void aSlopeCountsInTheCostOfACut() {
        // Levels of 0, 1, 2 and 3 leave squares of 10 around one mean, of 2 around two, and none around a line.
        assertThat(pieces(4, i -> i, 3, 4.9)).containsExactly(new Segmentation.Piece(0, 4, true));
        assertThat(pieces(4, i -> i, 3, 5.1))
                .containsExactly(new Segmentation.Piece(0, 2, false), new Segmentation.Piece(2, 4, false));
    }

    @Test
    void periodsCountFromTheFirstSoThatLargeOnesLoseNoDigits() {
        assertThat(new Segmentation(
                                new int[] {1_000_000_000, 1_000_000_001, 1_000_000_002},
                                new double[] {1, 2, 3},
                                new double[] {0.1, 0.1, 0.1})
                        .slope(0, 3))
                .isCloseTo(1, within(1e-9));
    }

    /** Weights of 2 on 1, 3, 2 and 4 give a slope of 0.8, which takes 6.4 from the squares. */
    @Test
    void aSlopesGainIsItsShareOfTheSquares() {
        double[] values = {1, 3, 2, 4};
        assertThat(pieces(4, i -> values[i], 100, 6.3).get(0).slopes()).isTrue();
        assertThat(pieces(4, i -> values[i], 100, 6.5).get(0).slopes()).isFalse();
    }
}
