package org.mzoib.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RehearsalTest {
    /** Its failure would be silent, and only slow every start. Its counts rise from about 51.5% by 15 points. */
    @Test
    void reachesAFinding() {
        assertThat(Rehearsal.text())
                .startsWith("After the intervention in September 2000, share rose and stayed higher: from September");
    }
}
