package org.pathline;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pathline.field.patch.PatchField;
import org.pathline.field.patch.PatchPotential;
import org.pathline.pipeline.Pathline;
import org.pathline.runtime.MemoryBudget;

class ArchitectureTest {
    private static final String ROOT = "org.pathline.";
    private static final int MOST_FILES = 25;
    /** A sub-package that is not named lies in the row of its parent. */
    private static final List<List<String>> ROWS = List.of(
            List.of("imagej", "cli", "spark"),
            List.of("commands"),
            List.of("job"),
            List.of("io", "validation"),
            List.of("figure", "scene"),
            List.of("volume", "analysis", "statistics"),
            List.of("fit"),
            List.of("fit.dynamics"),
            List.of("fit.auto", "fit.published"),
            List.of("fit.estimator", "fit.pressure", "fit.screening", "fit.frames"),
            List.of("pipeline"),
            List.of("field"),
            List.of("trajectory", "geometry", "options", "tracks"),
            List.of("numerics", "runtime"));

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.pathline");

    private static int row(String name) {
        return IntStream.range(0, ROWS.size())
                .filter(row -> ROWS.get(row).contains(name))
                .findFirst()
                .orElseGet(() -> {
                    assertThat(name).as("a package that is in no row").contains(".");
                    return row(name.substring(0, name.lastIndexOf('.')));
                });
    }

    private static int row(JavaClass type) {
        return row(type.getPackageName().substring(ROOT.length()));
    }

    @Test
    void noPackageImportsFromARowAboveItButThatPathlineCallsTheFit() {
        assertThat(CLASSES.stream()
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(use -> use.getTargetClass().getPackageName().startsWith(ROOT))
                        .filter(use -> row(use.getTargetClass()) < row(use.getOriginClass()))
                        .filter(use -> !(use.getOriginClass().isEquivalentTo(Pathline.class)
                                && use.getTargetClass().getPackageName().equals(ROOT + "fit")))
                        .map(Dependency::getDescription))
                .isEmpty();
    }

    @Test
    void packagesAndSubPackagesHaveNoCycle() {
        slices().matching(ROOT + "(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(equivalentTo(Pathline.class), alwaysTrue())
                .check(CLASSES);
    }

    @Test
    void eachPackageIsSmallAndSaysWhatItIsFor() throws IOException {
        Map<Path, List<String>> files = new HashMap<>();
        for (String set : List.of("main", "simd", "spark")) {
            Path root = Path.of("src", set, "java");
            try (Stream<Path> entries = Files.walk(root)) {
                entries.filter(Files::isRegularFile)
                        .forEach(file -> files.computeIfAbsent(
                                        root.relativize(file.getParent()), folder -> new ArrayList<>())
                                .add(file.getFileName().toString()));
            }
        }

        assertThat(files)
                .isNotEmpty()
                .allSatisfy((folder, names) -> assertThat(names)
                        .as("%s", folder)
                        .hasSizeLessThanOrEqualTo(MOST_FILES)
                        .contains("package-info.java"));
    }

    @Test
    void onlyTheirOwnPackageAndTheirCodecsKnowThatFieldsArePatches() {
        noClasses()
                .that()
                .resideOutsideOfPackage(ROOT + "field.patch")
                .and()
                .haveSimpleNameNotEndingWith("Codec")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(PatchField.class, PatchPotential.class)
                .check(CLASSES);
    }

    @Test
    void onlyTheBudgetAsksHowLargeTheHeapIs() {
        noClasses()
                .that()
                .doNotBelongToAnyOf(MemoryBudget.class)
                .should()
                .callMethod(Runtime.class, "maxMemory")
                .check(CLASSES);
    }

    @Test
    void nothingTakesARowOfBooleans() {
        assertThat(CLASSES.stream()
                        .flatMap(type -> type.getCodeUnits().stream())
                        .filter(unit -> unit.getRawParameterTypes().stream()
                                        .filter(type -> type.isEquivalentTo(boolean.class))
                                        .count()
                                > 1)
                        .map(JavaCodeUnit::getFullName))
                .isEmpty();
    }

    @Test
    void theEngineKnowsNothingOfImageJ() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..imagej..", "..commands..", "..io..", "..scene..", "..figure..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("ij..", "java.awt..", "org.scijava..")
                .check(CLASSES);
    }
}
