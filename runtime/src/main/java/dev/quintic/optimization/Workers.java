package dev.quintic.optimization;

import dev.quintic.RequestException;
import java.util.function.IntConsumer;

/** Runs independent tasks. Results never depend on how. */
@FunctionalInterface
public interface Workers {
  /**
   * Runs tasks 0 to count - 1 and waits for them. If some fail, the lowest one's fault is thrown.
   */
  void run(int count, IntConsumer task);

  /** Uses only the calling thread. */
  static Workers sequential() {
    return threads(1);
  }

  /** Uses up to this many threads, the calling one included. */
  static Workers threads(int count) {
    if (count < 1) {
      throw new RequestException("The number of threads must be 1 or more, not " + count + ".");
    }
    return new ThreadWorkers(count);
  }
}
