package org.mzoib.its.analysis;

import com.google.common.base.Suppliers;
import java.util.function.Supplier;
import org.mzoib.api.InferenceOptions;
import org.mzoib.inference.Plugins;
import org.mzoib.its.internal.Choices;
import org.mzoib.its.internal.CopyOnWrite;

/**
 * The part of a request that every kind shares: the method, the plugins that it names, and the numbers that it runs
 * with.
 */
final class Context extends CopyOnWrite<Context> {
    Estimation estimation = Estimation.defaults();
    Supplier<Plugins> plugins = Suppliers.memoize(Plugins::installed);
    InferenceOptions options = InferenceOptions.defaults();

    Provenance record(Provenance data, Choices own) {
        return data.with(own.all(), own.given())
                .with(estimation.settings(), estimation.given())
                .with(options)
                .by(plugins.get().method(estimation.methodName()));
    }
}
