package org.mzoib.copulas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.mzoib.api.Copula;
import org.mzoib.api.CopulaCheck;
import org.mzoib.api.CopulaFamily;

/** What every bundled family must satisfy. A new family is covered as soon as it is registered. */
class FamilyContractTest {
    private static final double[] EDGES = {1e-15, 1e-7, 0.3, 1 - 1e-7, 1 - 1e-15};

    static Stream<String> names() {
        return ServiceLoader.load(CopulaFamily.class).stream()
                .map(provider -> provider.get().name());
    }

    private static CopulaFamily family(String name) {
        return ServiceLoader.load(CopulaFamily.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(family -> family.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static Copula at(CopulaFamily family, double position) {
        return family.at(family.parameters().stream()
                .mapToDouble(parameter -> parameter.valueAt(position))
                .toArray());
    }

    @ParameterizedTest
    @MethodSource("names")
    void passesThePluginCheck(String name) {
        assertThat(CopulaCheck.failures(family(name))).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("names")
    void staysSoundInTheCornersAtBothEndsOfItsRange(String name) {
        for (double position : new double[] {0, 1e-9, 0.5, 1}) {
            Copula copula = at(family(name), position);
            for (double u : EDGES) {
                for (double v : EDGES) {
                    String where = position + " " + u + " " + v;
                    assertThat(copula.cdf(u, v))
                            .as(where)
                            .isBetween(Math.max(0, u + v - 1) - 1e-12, Math.min(u, v) + 1e-12);
                    assertThat(copula.conditional(u, v)).as(where).isBetween(-1e-12, 1 + 1e-12);
                    assertThat(copula.inverseConditional(u, v)).as(where).isBetween(-1e-12, 1 + 1e-12);
                    assertThat(copula.logDensity(u, v)).as(where).isNotNaN().isLessThan(100);
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("names")
    void tauMatchesItsDefinition(String name) {
        Copula copula = at(family(name), 0.35);
        Copula numerical = new Copula.Exchangeable() {
            @Override
            public double cdf(double u, double v) {
                return copula.cdf(u, v);
            }

            @Override
            public double conditional(double u, double v) {
                return copula.conditional(u, v);
            }

            @Override
            public double logDensity(double u, double v) {
                return copula.logDensity(u, v);
            }
        };
        assertThat(copula.kendallsTau()).isCloseTo(numerical.kendallsTau(), within(0.002));
    }

    @ParameterizedTest
    @CsvFileSource(
            resources = {"/copulas.csv", "/more-copulas.csv"},
            numLinesToSkip = 1)
    void matchesHighPrecisionValues(
            String name, String parameters, double u, double v, double cdf, double conditional, double density) {
        Copula copula = family(name)
                .at(Arrays.stream(parameters.split(" ", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray());
        assertThat(copula.cdf(u, v)).isCloseTo(cdf, within(1e-12));
        assertThat(copula.conditional(u, v)).isCloseTo(conditional, within(1e-12));
        assertThat(Math.exp(copula.logDensity(u, v))).isCloseTo(density, within(1e-9 * density));
    }

    @Test
    void theModuleProvidesWhatTheClassPathDoes() throws IOException {
        try (InputStream descriptor = Files.newInputStream(Path.of("target/classes/module-info.class"))) {
            assertThat(ModuleDescriptor.read(descriptor)
                            .provides()
                            .iterator()
                            .next()
                            .providers())
                    .containsExactlyInAnyOrderElementsOf(ServiceLoader.load(CopulaFamily.class).stream()
                            .map(provider -> provider.type().getName())
                            .toList());
        }
    }
}
