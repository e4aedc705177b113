package org.qorral.simulator.internal.method;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.qorral.circuit.Basis;

/** What a program has prepared for the bases it met lately. Callers may send any number of them. */
public final class BasisCache<T> {
  private static final int CAPACITY = 32;

  private final Map<Basis, T> entries = new ConcurrentHashMap<>();
  private final Function<Basis, T> prepare;

  public BasisCache(Function<Basis, T> prepare) {
    this.prepare = prepare;
  }

  public T get(Basis basis) {
    if (entries.size() > CAPACITY) {
      entries.clear();
    }
    return entries.computeIfAbsent(basis, prepare);
  }
}
