package dev.quintic.spark.internal;

import java.io.Serializable;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apache.spark.SparkFiles;
import scala.Function1;
import scala.collection.Iterator;

/**
 * Runs a task on an executor. The shipped jars get a loader of their own, in the driver's order and
 * apart from Spark's libraries. So this class and {@link Wire} use nothing else of Quintic.
 */
final class Remote implements Function1<Iterator<byte[]>, byte[]>, Serializable {
  private static final long serialVersionUID = 1;
  private static final Map<List<String>, ClassLoader> LOADERS = new ConcurrentHashMap<>();

  private final String[] jars;

  Remote(List<String> jars) {
    this.jars = jars.toArray(String[]::new);
  }

  /** A failure goes back as the answer: Spark would repeat the task, and to no purpose. */
  @Override
  public byte[] apply(Iterator<byte[]> tasks) {
    try {
      Object task = Wire.read(tasks.next(), LOADERS.computeIfAbsent(List.of(jars), Remote::loader));
      return Wire.write(((Supplier<?>) task).get());
    } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
      return Wire.write(e);
    }
  }

  private static ClassLoader loader(List<String> names) {
    URL[] urls = new URL[names.size()];
    for (int i = 0; i < urls.length; i++) {
      try {
        urls[i] = Path.of(SparkFiles.get(names.get(i))).toUri().toURL();
      } catch (MalformedURLException e) {
        throw new UncheckedIOException(e);
      }
    }
    return new URLClassLoader(urls, ClassLoader.getPlatformClassLoader());
  }
}
