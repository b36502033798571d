package com.example.tobit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.mzoib.api.MarginCheck;
import org.mzoib.api.MarginDistribution;

class TobitTest {
    @Test
    void passesTheCheck() {
        assertEquals(List.of(), MarginCheck.failures(new Tobit()));
    }

    /** By Simpson's rule, and the atom at 1. */
    @Test
    void hasTheStatedMean() {
        int steps = 20_000;
        for (double mean : new double[] {0.001, 0.2, 0.5, 0.93}) {
            for (double sigma : new double[] {0.02, 0.3, 4}) {
                MarginDistribution member = new Tobit().create(mean, 1 / sigma);
                double sum = 0;
                for (int step = 1; step <= steps; step++) {
                    double y = Math.min(Math.nextDown(1.0), (double) step / steps);
                    sum += (step == steps ? 1 : step % 2 == 1 ? 4 : 2) * y * Math.exp(member.logDensity(y));
                }
                assertEquals(mean, sum / (3 * steps) + Math.exp(member.logDensity(1)), 1e-9);
            }
        }
    }
}
