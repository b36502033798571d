package org.mzoib.core.internal;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.MarginCheck;
import org.mzoib.api.MarginDistribution;
import org.mzoib.api.MarginFamily;
import org.mzoib.api.MarginFamily.Parameter;
import org.mzoib.api.Support;

/** A family whose faults become errors that name it. */
public final class GuardedFamily {
    final MarginFamily family;
    final String name;
    final Support support;
    final List<Parameter> parameters;

    /** Throws an {@link InvalidInputException} if the family does not declare itself properly. */
    public GuardedFamily(MarginFamily family) {
        this.family = family;
        name = family.name();
        support = get(() -> requireNonNull(family.support(), "support() returned null"));
        parameters = get(() -> List.copyOf(family.parameters()));
        MarginCheck.faultInParameters(family).ifPresent(fault -> {
            throw broken("is declared wrongly: " + fault);
        });
    }

    /** Null where there is no such member. */
    @Nullable
    MarginDistribution create(double mean, double[] values) {
        try {
            return family.exists(mean, values)
                    ? requireNonNull(family.create(mean, values), "create() returned null")
                    : null;
        } catch (RuntimeException | LinkageError | StackOverflowError fault) {
            throw threw(fault);
        }
    }

    double call(DoubleSupplier question) {
        try {
            return question.getAsDouble();
        } catch (RuntimeException | LinkageError | StackOverflowError fault) {
            throw threw(fault);
        }
    }

    <T> T get(Supplier<T> question) {
        try {
            return question.get();
        } catch (RuntimeException | LinkageError | StackOverflowError fault) {
            throw threw(fault);
        }
    }

    private InvalidInputException threw(Throwable fault) {
        return broken("threw " + fault);
    }

    InvalidInputException broken(String what) {
        return new InvalidInputException(
                "broken_plugin",
                "The " + name + " margin " + what + ". MarginCheck, which the plugins command runs, may show why.");
    }
}
