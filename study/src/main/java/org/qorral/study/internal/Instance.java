package org.qorral.study.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.qorral.circuit.InvalidInputException;
import org.qorral.pce.Problem;
import org.qorral.pce.ProblemTypes;
import org.qorral.pce.io.ProblemFile;
import org.qorral.study.internal.table.Row;

/**
 * A problem under study.
 *
 * @param description its columns in every table: its name, its size and the values to compare with
 */
public record Instance(ProblemFile file, String fingerprint, Row description) {
  /** In order of size within each kind of problem, and with different names. */
  public static List<Instance> of(List<ProblemFile> files, References references) {
    Set<String> names = new HashSet<>();
    List<Instance> instances = new ArrayList<>();
    for (ProblemFile file : files) {
      String name = file.name();
      for (int copy = 2; !names.add(name); copy++) {
        name = file.name() + " (" + copy + ")";
      }
      Problem problem = file.problem();
      String fingerprint = ProblemTypes.fingerprint(problem);
      if (instances.stream().anyMatch(other -> other.fingerprint().equals(fingerprint))) {
        throw new InvalidInputException(
            name + " is the same problem as an earlier file, and would count twice; leave one out");
      }
      Row description =
          Row.empty()
              .with("instance", name)
              .with("problem", problem.kind())
              .with("sense", problem.sense().name().toLowerCase(Locale.ROOT))
              .with("size", problem.size());
      instances.add(
          new Instance(
              file, fingerprint, description.with(references.of(file.name(), fingerprint))));
    }
    instances.sort(
        Comparator.<Instance, String>comparing(one -> one.file().problem().kind())
            .thenComparingInt(one -> one.file().problem().size())
            .thenComparing(Instance::fingerprint));
    return instances;
  }
}
