package dev.quintic.optimization;

import dev.quintic.RequestException;
import dev.quintic.optimization.internal.ThreadWorkers;
import java.io.Serializable;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/**
 * Where independent work is done: on threads, or on a cluster. Results never depend on which.
 *
 * <p>Replications, starts and populations fan out with {@link #run}, and each hands its heavy part
 * to {@link #call}. So the bookkeeping stays in this process, and only tasks travel.
 */
@FunctionalInterface
public interface Workers extends AutoCloseable {
  /** Work that can be sent to another process. Its result must be serializable too. */
  @FunctionalInterface
  interface Task<R> extends Supplier<R>, Serializable {}

  /**
   * Runs branches 0 to count - 1 in this process, and waits for them. If some fail, the lowest
   * one's fault is thrown.
   */
  void run(int count, IntConsumer branch);

  /** Has a task carried out, perhaps elsewhere, and waits for its result. */
  default <R> R call(Task<R> task) {
    return task.get();
  }

  /** Leaves the cluster. Threads need no closing. */
  @Override
  default void close() {}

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
