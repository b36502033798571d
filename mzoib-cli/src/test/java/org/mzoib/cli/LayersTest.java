package org.mzoib.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.mzoib.api.Link;
import org.mzoib.api.OutcomeKind;

/** The rules of dependence that module descriptors cannot state. Only this module sees all the code. */
class LayersTest {
    private static final JavaClasses ALL = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.mzoib");

    /** A released method of each of these returns, or is made of, a type that refers back to it. */
    private static final Set<String> RELEASED_CIRCLES = Set.of(
            "org.mzoib.api.Execution",
            "org.mzoib.core.ZeroOneInflatedBeta",
            "org.mzoib.inference.ChainFit",
            "org.mzoib.its.Its",
            "org.mzoib.report.Output",
            "org.mzoib.report.Report");

    private record Slices(Function<JavaClass, Optional<String>> name) implements SliceAssignment {
        @Override
        public SliceIdentifier getIdentifierOf(JavaClass type) {
            return name.apply(type).map(SliceIdentifier::of).orElse(SliceIdentifier.ignore());
        }

        @Override
        public String getDescription() {
            return "parts";
        }
    }

    @Test
    void noTwoFilesNeedEachOther() {
        slices().assignedFrom(new Slices(type -> Optional.of(type.getName().replaceFirst("\\$.*", ""))
                        .filter(file -> !RELEASED_CIRCLES.contains(file))))
                .should()
                .beFreeOfCycles()
                .check(ALL);
    }

    /** A module's own package holds both its entry points and the values that the packages under it return. */
    @Test
    void noTwoPackagesUnderAModuleNeedEachOther() {
        slices().matching("org.mzoib.(*).(*)..").should().beFreeOfCycles().check(ALL);
        slices().matching("org.mzoib.its.structural.(*)")
                .should()
                .beFreeOfCycles()
                .check(ALL);
    }

    /**
     * Readers and the simulators' options make a scale from what a user typed. Any other code asks the outcome's
     * family.
     */
    @Test
    void onlyTheFamiliesAndTheMarginsAskWhichKindAnOutcomeIs() {
        noClasses()
                .that()
                .resideOutsideOfPackages("org.mzoib.api", "org.mzoib.core..", "org.mzoib.io..")
                .and()
                .haveNameNotMatching("org.mzoib.cli.options.PlannedOutcome.*")
                .should()
                .accessTargetWhere(DescribedPredicate.describe(
                        "a kind of outcome, or a link",
                        access -> Set.of(OutcomeKind.class.getName(), Link.class.getName())
                                        .contains(access.getTargetOwner().getName())
                                && !access.getName().equals("label")))
                .check(ALL);
    }

    /** These two take the log odds of a p-value. */
    @Test
    void onlyTheFamiliesAndTheMarginsUseTheLogisticCurve() {
        noClasses()
                .that()
                .resideOutsideOfPackages("org.mzoib.api", "org.mzoib.core..")
                .and()
                .haveNameNotMatching(".*(VerdictScale|PValues)")
                .should()
                .accessTargetWhere(DescribedPredicate.describe(
                        "logit or expit", access -> Set.of("logit", "expit").contains(access.getName())))
                .check(ALL);
    }

    /** Its.regression() hands out the chain's first stage. */
    @Test
    void nothingOutsideTheMethodsKnowsOne() {
        String[] methods = {
            "org.mzoib.its.structural..",
            "org.mzoib.its.chain",
            "org.mzoib.its.leastsquares",
            "org.mzoib.its.segmented",
            "org.mzoib.inference.background"
        };
        noClasses()
                .that()
                .resideOutsideOfPackages(methods)
                .and()
                .resideOutsideOfPackage("org.mzoib.inference")
                .and()
                .doNotHaveFullyQualifiedName("org.mzoib.its.Its")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(methods)
                .check(ALL);
    }
}
