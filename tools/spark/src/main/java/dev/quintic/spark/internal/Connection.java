package dev.quintic.spark.internal;

import dev.quintic.ModelException;
import dev.quintic.RequestException;
import dev.quintic.internal.Text;
import dev.quintic.optimization.Workers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import scala.concurrent.ExecutionContext;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.BoxedUnit;

/**
 * Workers on Spark. Each branch is a thread of the driver that waits for its task. Tasks that
 * arrive together become one job, whose results come back one by one. Spark repeats the tasks of a
 * lost executor.
 */
final class Connection implements Workers {
  private static final int LEAST_BRANCHES = 1024;

  /** Beyond so many tasks per core, new ones wait here and make a larger job, which costs less. */
  private static final int BACKLOG = 4;

  private static final int CHECKS_PER_NOTE = 15;
  private static final long SECOND = 1_000_000_000;

  private final String master;
  private final ClassLoader classes;
  private final Consumer<String> notes;
  private final SparkContext spark;
  private final Shipment shipment;
  private final Workers branches;
  private final BlockingQueue<Call> waiting = new LinkedBlockingQueue<>();
  private final AtomicInteger submitted = new AtomicInteger();
  private final Set<Call> unanswered = ConcurrentHashMap.newKeySet();

  /** Why no more calls are taken. */
  private volatile @Nullable Throwable ended;

  private long nextCheck = System.nanoTime() + 20 * SECOND;
  private int idleChecks;

  private static final class Call {
    final byte[] task;
    final CompletableFuture<byte[]> answer = new CompletableFuture<>();

    Call(byte[] task) {
      this.task = task;
    }
  }

  Connection(String master, Class<?> model, Consumer<String> notes) {
    this.master = master;
    this.notes = notes;
    classes = model.getClassLoader();
    spark = Contexts.start(master, "Quintic " + model.getSimpleName());
    try {
      shipment = new Shipment(model);
    } catch (IOException e) {
      spark.stop();
      throw new ModelException(
          "The model's classes cannot be packed for the cluster: " + Contexts.reason(e) + ".");
    }
    branches = Workers.threads(Math.max(LEAST_BRANCHES, 2 * spark.defaultParallelism()));
    Contexts.daemon(this::dispatch, "quintic-spark-dispatch");
  }

  @Override
  public void run(int count, IntConsumer branch) {
    branches.run(count, branch);
  }

  @Override
  @SuppressWarnings("unchecked") // The answer is what the task returned.
  public <R> R call(Task<R> task) {
    Call call = new Call(Wire.write(task));
    unanswered.add(call);
    waiting.add(call);
    Throwable cause = ended;
    if (cause != null) {
      call.answer.completeExceptionally(cause);
    }
    Object answer;
    try {
      answer = Wire.read(call.answer.join(), classes);
    } catch (CompletionException e) {
      if (isEnding()) {
        throw new RequestException("Interrupted. Go on with --resume.");
      }
      throw new RequestException(
          Text.format(
              "The cluster of %s has failed: %s. The workers' logs may say why. Go on with"
                  + " --resume.",
              master, Contexts.reason(Objects.requireNonNullElse(e.getCause(), e))));
    } finally {
      unanswered.remove(call);
    }
    if (answer instanceof OutOfMemoryError) {
      throw new RequestException(
          "An executor ran out of memory. Raise spark.executor.memory, or lower"
              + " spark.executor.cores.");
    }
    if (answer instanceof UnsupportedClassVersionError) {
      throw new RequestException(
          "The workers' Java is older than the one that compiled the model. Set JAVA_HOME to their"
              + " version.");
    }
    if (answer instanceof LinkageError e) {
      throw new ModelException("The model's code cannot be loaded on the cluster: " + e + ".");
    }
    if (answer instanceof RuntimeException e) {
      throw e;
    }
    return (R) answer;
  }

  /** Whether the process is shutting down, in which case Spark has stopped itself. */
  private static boolean isEnding() {
    try {
      Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
      return false;
    } catch (IllegalStateException e) {
      return true;
    }
  }

  private void dispatch() {
    List<Call> job = new ArrayList<>();
    try {
      spark.addJar(shipment.ownJar());
      shipment.libraries().forEach(spark::addFile);
      while (ended == null) {
        Call next = waiting.poll(job.isEmpty() ? 200 : 1, TimeUnit.MILLISECONDS);
        if (next != null) {
          job.add(next);
        } else if (!job.isEmpty()
            && (spark.isStopped() || submitted.get() < BACKLOG * spark.defaultParallelism())) {
          submit(List.copyOf(job));
          job.clear();
        } else {
          watchExecutors();
        }
      }

    } catch (InterruptedException | RuntimeException | LinkageError e) {
      fail(e);
    }
  }

  /** Ends every call, and takes no more. The first cause counts. */
  private synchronized void fail(Throwable cause) {
    if (ended == null) {
      ended = cause;
      unanswered.forEach(call -> call.answer.completeExceptionally(cause));
    }
  }

  private void submit(List<Call> job) {
    submitted.addAndGet(job.size());
    List<byte[]> tasks = new ArrayList<>(job.stream().map(call -> call.task).toList());
    List<Object> partitions = IntStream.range(0, job.size()).<Object>mapToObj(i -> i).toList();
    spark
        .<byte[], byte[], BoxedUnit>submitJob(
            JavaSparkContext.fromSparkContext(spark).parallelize(tasks, tasks.size()).rdd(),
            new Remote(shipment.names()),
            CollectionConverters.asScala(partitions).toList(),
            (index, answer) -> {
              submitted.decrementAndGet();
              job.get((Integer) index).answer.complete(answer);
              return BoxedUnit.UNIT;
            },
            () -> BoxedUnit.UNIT)
        .onComplete(
            outcome -> {
              if (outcome.isFailure()) {
                fail(outcome.failed().get());
              }
              return BoxedUnit.UNIT;
            },
            ExecutionContext.fromExecutor(Runnable::run));
  }

  /** A busy cluster may take long to free a core, so waiting is no error while its master lives. */
  private void watchExecutors() {
    long now = System.nanoTime();
    if (now - nextCheck < 0 || submitted.get() == 0) {
      return;
    }
    nextCheck = now + 20 * SECOND;
    // The driver counts as one.
    boolean none = !spark.isLocal() && spark.statusTracker().getExecutorInfos().length < 2;
    idleChecks = none ? idleChecks + 1 : 0;
    if (none) {
      Contexts.requireReachable(master);
    }
    if (idleChecks % CHECKS_PER_NOTE == 1) {
      notes.accept(
          "Still waiting for an executor. Check that "
              + master
              + " has workers with free cores and memory, and that they can reach this machine.");
    }
  }

  @Override
  public void close() {
    fail(new IllegalStateException("the connection is closed"));
    spark.stop();
    shipment.discard();
  }
}
