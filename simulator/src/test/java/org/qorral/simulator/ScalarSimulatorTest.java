package org.qorral.simulator;

class ScalarSimulatorTest extends SimulatorContract {
  @Override
  Simulator simulator() {
    return Simulator.scalar();
  }
}
