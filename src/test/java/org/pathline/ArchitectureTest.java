package org.pathline;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final List<List<String>> ROWS = List.of(
            List.of("imagej", "cli", "spark"),
            List.of("commands"),
            List.of("io", "validation"),
            List.of("scene"),
            List.of("volume"),
            List.of("analysis"),
            List.of("pipeline"),
            List.of("trajectory", "field"),
            List.of("geometry"),
            List.of("options"),
            List.of("tracks"),
            List.of("numerics"));
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.pathline");

    @Test
    void eachPackageImportsOnlyFromTheRowsBelowIt() {
        List<String> above = new ArrayList<>();
        for (List<String> row : ROWS) {
            above.addAll(row);
            for (String own : row) {
                noClasses()
                        .that()
                        .resideInAPackage("org.pathline." + own + "..")
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(above.stream()
                                .filter(other -> !other.equals(own))
                                .map(other -> "org.pathline." + other + "..")
                                .toArray(String[]::new))
                        .allowEmptyShould(own.equals("spark"))
                        .check(CLASSES);
            }
        }
        assertThat(CLASSES)
                .allMatch(type -> above.contains(type.getPackageName().split("\\.", -1)[2]));
    }

    @Test
    void theEngineKnowsNothingOfImageJ() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..imagej..", "..commands..", "..io..", "..scene..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("ij..", "java.awt..", "org.scijava..")
                .check(CLASSES);
    }
}
