package dev.selvage.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class PoolTest {
  @Test
  void threadsThatFollowOneAnotherShareOneSpace() throws InterruptedException {
    AtomicInteger made = new AtomicInteger();
    Pool<int[]> pool = new Pool<>(() -> new int[made.incrementAndGet()]);

    for (int i = 0; i < 200; i++) {
      Thread thread = new Thread(() -> pool.giveBack(pool.take()));
      thread.start();
      thread.join();
    }

    assertThat(made).hasValue(1);
  }

  @Test
  void noSpaceIsLentTwiceAtOnce() {
    Pool<AtomicInteger> pool = new Pool<>(AtomicInteger::new);
    AtomicInteger mostHolders = new AtomicInteger();

    Parallel.run(
        400_000,
        100,
        8,
        () ->
            (from, to) -> {
              for (int i = from; i < to; i++) {
                AtomicInteger holders = pool.take();
                mostHolders.accumulateAndGet(holders.incrementAndGet(), Math::max);
                holders.decrementAndGet();
                pool.giveBack(holders);
              }
            });

    assertThat(mostHolders).hasValue(1);
  }
}
