package org.mzoib.inference;

import java.util.Locale;

/** How a search chooses among designs. Each is a score for which lower is better. */
public enum Criterion {
    /** −2l. Candidates of one size need no penalty, and an estimated one only adds noise. */
    LIKELIHOOD,
    /** The paper's composite BIC: −2l + log n · tr(H⁻¹J), with J by HAC. */
    CBIC,
    /** The composite AIC: −2l + 2 tr(H⁻¹J). */
    CAIC;

    /** The name in lower case, as outputs print it. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
