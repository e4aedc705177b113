package org.qorral.node;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.qorral.circuit.Circuit;
import org.qorral.simulator.Program;

/** The compiled circuits of a node. The least recently used make room for new ones. Thread-safe. */
final class CircuitStore {
  static final int MAX_CIRCUITS = 256;
  static final int MAX_OPERATIONS = 500_000;

  record Entry(Circuit circuit, Program program) {
    /** A gate on a device keeps its transfer matrices, which take the room of many ideal gates. */
    long weight() {
      return Math.min(
          MAX_OPERATIONS,
          circuit.operations().size()
              * (program.compilation().reportJson().isPresent() ? 25L : 1L));
    }
  }

  private final Map<String, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);
  private long operations;

  synchronized Optional<Entry> find(String id) {
    return Optional.ofNullable(entries.get(id));
  }

  synchronized void put(String id, Entry entry) {
    if (entries.putIfAbsent(id, entry) == null) {
      operations += entry.weight();
    }
    Iterator<Entry> oldestFirst = entries.values().iterator();
    while (entries.size() > MAX_CIRCUITS || operations > MAX_OPERATIONS) {
      operations -= oldestFirst.next().weight();
      oldestFirst.remove();
    }
  }
}
