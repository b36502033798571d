package org.mzoib.inference.background;

import java.util.List;

/** A row of the table of structures in docs/model.md, written apart from the code's own table. */
record Form(boolean drifts, double phi, double shocks, double slopeShocks, double prior) {
    static final Form NOISE = autoregression(0, 0, 30);

    static final List<Form> DOCUMENTED = List.of(
            NOISE,
            autoregression(-0.5, 3, 0.1),
            autoregression(-0.5, 100, 0.1),
            autoregression(0.3, 3, 3),
            autoregression(0.3, 100, 3),
            autoregression(0.6, 3, 1),
            autoregression(0.6, 100, 1),
            autoregression(0.8, 0.1, 40),
            autoregression(0.8, 0.5, 1),
            autoregression(0.8, 100, 1),
            autoregression(0.92, 100, 1),
            drift(1, 1 / 100.0, 17),
            drift(5, 5 / 100.0, 3),
            drift(30, 30 / 100.0, 3),
            drift(0.03, 0.003, 3),
            drift(0.1, 1e-5, 0.3),
            drift(0.003, 1e-8, 0.2));

    static final List<Form> STEADY =
            DOCUMENTED.stream().filter(form -> !form.drifts).toList();

    static Form autoregression(double phi, double shocks, double prior) {
        return new Form(false, phi, shocks, 0, prior);
    }

    static Form drift(double shocks, double slopeShocks, double prior) {
        return new Form(true, 1, shocks, slopeShocks, prior);
    }

    Weighted<StateComponent> structure() {
        return new Weighted<>(
                drifts
                        ? new LocalLinearTrend(shocks, slopeShocks)
                        : shocks > 0 ? new Autoregression(phi, shocks) : new WhiteNoise(),
                prior);
    }
}
