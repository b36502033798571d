/** Interrupted time series analyses of proportions, with simulation studies and power. */
module org.mzoib.its {
    requires transitive org.mzoib.inference;
    requires static org.jspecify;
    requires static com.google.auto.service;
    requires com.google.common;
    requires commons.math3;
    requires org.apache.commons.statistics.distribution;

    exports org.mzoib.its;
    exports org.mzoib.its.analysis;
    exports org.mzoib.its.study;
    exports org.mzoib.its.internal to
            org.mzoib.io,
            org.mzoib.report,
            org.mzoib.cli;

    provides org.mzoib.api.AnalysisMethod with
            org.mzoib.its.structural.StructuralMethod,
            org.mzoib.its.chain.ChainMethod,
            org.mzoib.its.leastsquares.LeastSquaresMethod;
}
