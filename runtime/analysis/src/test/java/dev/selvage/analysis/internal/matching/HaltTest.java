package dev.selvage.analysis.internal.matching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.selvage.EmulatorException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class HaltTest {
  @Test
  void noBatchRunsAfterOneHasFailed() {
    Halt halt = new Halt(Thread.currentThread());
    AtomicInteger batches = new AtomicInteger();
    EmulatorException failure = new EmulatorException("the solver failed");

    assertThat(halt.guard(batches::incrementAndGet)).isEqualTo(1);
    assertThatThrownBy(
            () ->
                halt.guard(
                    () -> {
                      throw failure;
                    }))
        .isSameAs(failure);
    assertThatThrownBy(() -> halt.guard(batches::incrementAndGet)).isSameAs(failure);
    assertThat(batches).hasValue(1);
  }
}
