package org.qorral.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HandshakesTest {
  @Test
  void callsTakeTurnsAndSilentHostsDoNotBlockTheRest() throws InterruptedException {
    BlockingQueue<CompletableFuture<Integer>> started = new LinkedBlockingQueue<>();
    List<CompletableFuture<Integer>> answers =
        IntStream.range(0, 1000)
            .mapToObj(
                i ->
                    Handshakes.inTurn(
                        () -> {
                          CompletableFuture<Integer> call = new CompletableFuture<>();
                          started.add(call);
                          return call;
                        }))
            .toList();
    assertThat(started).hasSizeLessThan(500);

    // The first forty never answer, which is more than may run at once.
    for (int i = 0; i < 1000; i++) {
      CompletableFuture<Integer> call = started.take();
      if (i >= 40) {
        call.complete(i);
      }
    }
    assertThat(answers.subList(40, 1000))
        .map(CompletableFuture::join)
        .containsExactlyElementsOf(IntStream.range(40, 1000).boxed().toList());
  }
}
