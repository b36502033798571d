package org.mzoib.its;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class OnsetTest {
    @Test
    void twoAreEqualOnlyInKindAndLengthTogether() {
        Onset build = new Onset(Onset.Kind.BUILD, 3);
        assertThat(build)
                .isEqualTo(new Onset(Onset.Kind.BUILD, 3))
                .hasSameHashCodeAs(new Onset(Onset.Kind.BUILD, 3))
                .isNotEqualTo(new Onset(Onset.Kind.BUILD, 6))
                .isNotEqualTo(new Onset(Onset.Kind.LATE, 3));
    }
}
