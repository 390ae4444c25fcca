package org.tailfit.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tailfit.Variance;
import org.tailfit.internal.variance.Constant;
import org.tailfit.internal.variance.VarianceModel;

/** The layers of the engine, the io module and the command. Spark's module cannot see the command's. */
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.tailfit");

    /** A package may use only those before it. */
    private static final List<String> ENGINE = List.of(
            "shared",
            "message",
            "kernel",
            "data",
            "batch",
            "optimize",
            "parameter",
            "law",
            "recursion",
            "variance",
            "model",
            "likelihood",
            "estimate",
            "diagnostics",
            "mixture",
            "risk",
            "correlation",
            "portfolio");

    private static final List<String> IO = List.of(
            "text",
            "date",
            "cell",
            "csv",
            "parquet",
            "workbook",
            "time",
            "table",
            "frame",
            "panel",
            "output",
            "result",
            "options");

    @Test
    void noPackagesFormACycle() {
        slices().matching("org.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void layersUseOnlyThoseBelow() {
        assertLayered("org.tailfit.internal.", ENGINE);
        assertLayered("org.tailfit.io.internal.", IO);
    }

    private static void assertLayered(String prefix, List<String> layers) {
        assertThat(CLASSES.stream()
                        .map(JavaClass::getPackageName)
                        .filter(name -> name.startsWith(prefix))
                        .map(name -> name.substring(prefix.length()).replaceAll("\\..*", "")))
                .hasSameElementsAs(layers);
        for (int i = 1; i < layers.size(); i++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(layers.stream()
                            .limit(i)
                            .map(layer -> prefix + layer + "..")
                            .toArray(String[]::new))
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(prefix + layers.get(i) + "..")
                    .check(CLASSES);
        }
    }

    @Test
    void frontEndsUseTheEnginesApi() {
        noClasses()
                .that()
                .resideInAnyPackage("org.tailfit.io..", "org.tailfit.cli..")
                .should()
                .dependOnClassesThat(resideInAPackage("org.tailfit.internal..").and(not(resideInAPackage("..shared"))))
                .check(CLASSES);
    }

    @Test
    void theEngineTouchesNoFiles() {
        noClasses()
                .that()
                .resideInAnyPackage("org.tailfit", "org.tailfit.internal..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.nio.file..", "java.net..")
                .check(CLASSES);
    }

    /** The constant variance is also what a mixture has, and what Berkowitz's test fits. */
    @Test
    void onlyTheRegistryNamesAVarianceModel() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..internal.variance")
                .and()
                .doNotBelongToAnyOf(Variance.class)
                .should()
                .dependOnClassesThat(
                        assignableTo(VarianceModel.class).and(not(belongToAnyOf(VarianceModel.class, Constant.class))))
                .check(CLASSES);
    }

    @Test
    void theCoreNamesNoLawsPackage() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "..internal.recursion",
                        "..internal.variance",
                        "..internal.model",
                        "..internal.likelihood",
                        "..internal.estimate",
                        "..internal.diagnostics")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..internal.law.*")
                .check(CLASSES);
    }
}
