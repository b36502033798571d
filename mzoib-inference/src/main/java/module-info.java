/** The regression pipeline: a marginal fit, its Markov chain, and its uncertainty. */
module org.mzoib.inference {
    requires transitive org.mzoib.core;
    requires static org.jspecify;
    requires static com.google.auto.service;
    requires com.google.common;
    requires commons.math3;
    requires org.apache.commons.numbers.gamma;

    exports org.mzoib.inference;
    exports org.mzoib.inference.background to
            org.mzoib.its;
    exports org.mzoib.inference.chain to
            org.mzoib.its;
    exports org.mzoib.inference.internal to
            org.mzoib.its;

    uses org.mzoib.api.AnalysisMethod;
    uses org.mzoib.api.CopulaFamily;
    uses org.mzoib.api.MarginFamily;
    uses org.mzoib.api.VarianceEstimator;

    provides org.mzoib.api.VarianceEstimator with
            org.mzoib.inference.estimators.BootstrapT,
            org.mzoib.inference.estimators.Bootstrap,
            org.mzoib.inference.estimators.Hac;
}
