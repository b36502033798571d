package org.mzoib.cli.page;

import java.util.List;
import org.mzoib.api.AnalysisMethod;
import org.mzoib.api.CopulaFamily;
import org.mzoib.api.MarginFamily;
import org.mzoib.api.VarianceEstimator;
import org.mzoib.inference.Plugins;
import org.mzoib.report.format.Fields;

/**
 * The plugins that the page may choose from. They are fixed when the server starts, so no request can load code.
 *
 * @param arguments what a command needs to load the same ones
 */
record Installed(Plugins plugins, List<String> arguments) {
    /** The names that each setting can take. */
    Reply names() {
        return Reply.of(new Fields()
                .put(
                        "method",
                        plugins.methods().stream().map(AnalysisMethod::name).toList())
                .put(
                        "margin",
                        plugins.margins().stream().map(MarginFamily::name).toList())
                .put(
                        "copula",
                        plugins.copulas().stream().map(CopulaFamily::name).toList())
                .put(
                        "variance",
                        plugins.varianceEstimators().stream()
                                .map(VarianceEstimator::name)
                                .toList()));
    }
}
