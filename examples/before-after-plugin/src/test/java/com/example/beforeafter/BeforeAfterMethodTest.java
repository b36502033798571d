package com.example.beforeafter;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.mzoib.api.Estimate;
import org.mzoib.its.Its;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Series;

/** The expected values are those of R's t.test(after, before, var.equal = TRUE). */
class BeforeAfterMethodTest {
    private static final Its AUDIT = Its.of(0.31, 0.28, 0.35, 0.30, 0.42, 0.47, 0.40, 0.44, 0.49)
            .intervention(5)
            .method("before-after");

    private static void assertFinds(ItsResult result, double lower, double upper, double p) {
        Estimate difference = result.averageEffect().difference();
        assertEquals(lower, difference.lower(), 1e-8);
        assertEquals(upper, difference.upper(), 1e-8);
        assertEquals(p, result.anyChangeTest().pValue(), 1e-8);
    }

    @Test
    void aloneItIsStudentsTest() {
        assertFinds(AUDIT.run(), 0.080644159, 0.187355841, 0.000576621);
    }

    @Test
    void withAControlItIsThatTestOfTheGaps() {
        Series control = Series.of(0.50, 0.49, 0.52, 0.51, 0.58, 0.60, 0.55, 0.61, 0.62);
        assertFinds(AUDIT.control("other", control).run(), 0.017751213, 0.076248787, 0.006717192);
    }
}
