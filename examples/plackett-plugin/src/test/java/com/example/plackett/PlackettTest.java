package com.example.plackett;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.mzoib.api.CopulaCheck;

class PlackettTest {
    @Test
    void passesTheCheck() {
        assertEquals(List.of(), CopulaCheck.failures(new Plackett()));
    }

    @Test
    void thetaIsTheOddsRatioOfAnyCut() {
        double both = new Plackett().at(4).cdf(0.3, 0.6);
        assertEquals(4, both * (1 - 0.3 - 0.6 + both) / ((0.3 - both) * (0.6 - both)), 1e-12);
    }
}
