package org.qorral.slurm;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * One raise: what it starts, and what its processes and files are called.
 *
 * @param tag unique to this raise, and in the name of its job and on the command line of its nodes
 * @param node the command of one vQPU
 * @param environment what each vQPU needs set
 */
record LaunchPlan(
    String tag, Resources resources, List<String> node, Map<String, String> environment, Path log) {
  /** What the tags of all a family's raises begin with. */
  static String tagPrefix(String family, String familyId) {
    return "qorral-" + family + "-" + familyId + "-";
  }

  /** A vQPU under SLURM that fails makes this file, as its job goes on with the others. */
  Path failureMark() {
    return log.resolveSibling(tag + ".failed");
  }

  /** One vQPU's end must not end the others, whatever the site's defaults. */
  List<String> srun(List<String> options) {
    return Stream.of(
            List.of(
                "srun",
                "--export=ALL",
                "--mpi=none",
                "--label",
                "--no-kill",
                "--kill-on-bad-exit=0",
                "--wait=0"),
            options,
            List.of("/bin/sh", "-c", "\"$@\" || { : >\"$0\"; exit 1; }", failureMark().toString()),
            node)
        .flatMap(List::stream)
        .toList();
  }
}
