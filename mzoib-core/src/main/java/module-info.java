/** Marginal distributions, their likelihood, and the fitter. */
module org.mzoib.core {
    requires transitive org.mzoib.api;
    requires static org.jspecify;
    requires org.apache.commons.numbers.gamma;

    exports org.mzoib.core;
    exports org.mzoib.core.outcome to
            org.mzoib.inference,
            org.mzoib.io,
            org.mzoib.its,
            org.mzoib.report,
            org.mzoib.cli;
    exports org.mzoib.core.margins to
            org.mzoib.inference,
            org.mzoib.its,
            org.mzoib.report,
            org.mzoib.cli;
    exports org.mzoib.core.internal to
            org.mzoib.inference,
            org.mzoib.io,
            org.mzoib.its;

    provides org.mzoib.api.MarginFamily with
            org.mzoib.core.margins.Gamma,
            org.mzoib.core.margins.NegativeBinomial,
            org.mzoib.core.margins.Normal,
            org.mzoib.core.margins.Poisson;
}
