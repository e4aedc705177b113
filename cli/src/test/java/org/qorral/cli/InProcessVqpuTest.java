package org.qorral.cli;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.qorral.client.Vqpu;
import org.qorral.node.NodeSettings;
import org.qorral.node.VqpuNode;

class InProcessVqpuTest extends VqpuContract {
  private final List<VqpuNode> nodes =
      Stream.generate(() -> VqpuNode.inProcess(NodeSettings.defaults().sharedBy(3)))
          .limit(3)
          .toList();

  @Override
  List<Vqpu> connect() {
    return nodes.stream().map(node -> Vqpu.inProcess(node.id())).toList();
  }

  @AfterAll
  void stop() {
    nodes.forEach(VqpuNode::close);
  }
}
