package org.qorral.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.qorral");

  /** A module's package, and all those that it may reach. The protocol's generated code is v1. */
  @ParameterizedTest
  @CsvSource({
    "circuit, circuit",
    "simulator, circuit",
    "pce, circuit",
    "proto, circuit v1",
    "node, circuit v1 proto simulator",
    "client, circuit v1 proto",
    "coordinator, circuit v1 proto client pce",
    "worker, circuit v1 proto simulator node client pce coordinator",
    "slurm, circuit client",
    "study, circuit client pce coordinator worker slurm"
  })
  void dependenciesPointDownOnly(String module, String allowed) {
    String[] reachable =
        Stream.of((module + " " + allowed).split(" "))
            .map(name -> "org.qorral." + name + "..")
            .toArray(String[]::new);
    classes()
        .that()
        .resideInAPackage("org.qorral." + module + "..")
        .should()
        .onlyDependOnClassesThat(
            JavaClass.Predicates.resideOutsideOfPackage("org.qorral..")
                .or(JavaClass.Predicates.resideInAnyPackage(reachable)))
        .check(CODE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "circuit",
        "simulator",
        "pce",
        "proto",
        "node",
        "client",
        "coordinator",
        "worker",
        "slurm",
        "study",
        "cli"
      })
  void noOtherModuleReachesIntoItsInternals(String module) {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.qorral." + module + "..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.qorral." + module + "..internal..")
        .check(CODE);
  }

  @Test
  void everyPackageSaysWhatItIsFor() {
    assertThat(
            CODE.stream()
                .map(JavaClass::getPackage)
                .distinct()
                .filter(p -> !p.getName().equals("org.qorral.v1")))
        .allMatch(p -> p.tryGetPackageInfo().isPresent());
  }
}
