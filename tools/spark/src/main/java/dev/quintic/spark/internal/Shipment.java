package dev.quintic.spark.internal;

import dev.quintic.montecarlo.MonteCarlo;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javassist.ClassPool;
import org.jspecify.annotations.Nullable;

/**
 * The jars that executors need, found by following the references of the model's classes and of the
 * estimator's. A jar goes whole. Of a folder, only the packages that are used go, because it may be
 * the user's home.
 */
final class Shipment {
  private final Path folder = ShipmentFolder.in(Path.of(System.getProperty("java.io.tmpdir")));
  private final List<Path> libraries;
  private final Path own;

  Shipment(Class<?> model) throws IOException {
    // An interrupt ends the process without closing the connection.
    folder.toFile().deleteOnExit();
    String name = model.getName();
    libraries =
        pack(
            sources(
                model.getClassLoader(),
                List.of(name, name.replace('$', '_') + "_Code", MonteCarlo.class.getName()),
                true));
    own =
        pack(sources(Remote.class.getClassLoader(), List.of(Remote.class.getName()), false)).get(0);
  }

  /** The jar of {@link Remote}. */
  String ownJar() {
    return own.toUri().toString();
  }

  List<String> libraries() {
    return libraries.stream().map(jar -> jar.toUri().toString()).toList();
  }

  /** The libraries' file names. The model's comes first, and wins over an example of its name. */
  List<String> names() {
    return libraries.stream().map(jar -> jar.getFileName().toString()).toList();
  }

  void discard() {
    Stream.concat(libraries.stream(), Stream.of(own, folder))
        .forEach(file -> file.toFile().delete());
  }

  /** Each jar or folder, with the packages' folders that are used in it. */
  private static Map<Path, Set<Path>> sources(
      ClassLoader loader, List<String> roots, boolean follow) throws IOException {
    Map<Path, Set<Path>> sources = new LinkedHashMap<>();
    Set<String> seen = new HashSet<>(roots);
    Deque<String> open = new ArrayDeque<>(roots);
    while (!open.isEmpty()) {
      String name = open.remove();
      URL url = locate(loader, name.replace('.', '/') + ".class");
      if (url == null || url.getProtocol().equals("jrt")) {
        continue;
      }
      if (url.openConnection() instanceof JarURLConnection entry) {
        sources.putIfAbsent(path(entry.getJarFileURL()), Set.of());
      } else {
        Path file = path(url);
        Path root = file;
        for (int up = name.split("\\.", -1).length; up > 0; up--) {
          root = Objects.requireNonNull(root.getParent());
        }
        sources.computeIfAbsent(root, unused -> new TreeSet<>()).add(file.getParent());
      }
      if (follow) {
        try (InputStream in = url.openStream()) {
          new ClassPool()
              .makeClass(in).getRefClasses().stream()
                  .filter(
                      used ->
                          !used.startsWith("java.")
                              && !used.startsWith("dev.quintic.spark.")
                              && seen.add(used))
                  .forEach(open::add);
        }
      }
    }
    return sources;
  }

  /** A compiled model file's loader prefers its own classes to its parent's. */
  private static @Nullable URL locate(ClassLoader loader, String resource) {
    URL own = loader instanceof java.net.URLClassLoader urls ? urls.findResource(resource) : null;
    return own != null ? own : loader.getResource(resource);
  }

  private static Path path(URL url) {
    return Path.of(URI.create(url.toString()));
  }

  private List<Path> pack(Map<Path, Set<Path>> sources) throws IOException {
    List<Path> jars = new ArrayList<>();
    for (Map.Entry<Path, Set<Path>> source : sources.entrySet()) {
      Path jar = Files.createTempFile(folder, "classes-", ".jar");
      jars.add(jar);
      jar.toFile().deleteOnExit();
      if (source.getValue().isEmpty()) {
        Files.copy(source.getKey(), jar, StandardCopyOption.REPLACE_EXISTING);
      } else {
        zip(source.getKey(), source.getValue(), jar);
      }
    }
    return jars;
  }

  private static void zip(Path root, Set<Path> packages, Path jar) throws IOException {
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (Path used : packages) {
        try (Stream<Path> listing = Files.list(used)) {
          for (Path file : listing.filter(Files::isRegularFile).sorted().toList()) {
            if (!used.equals(root) || file.toString().endsWith(".class")) {
              out.putNextEntry(
                  new ZipEntry(root.relativize(file).toString().replace(File.separatorChar, '/')));
              Files.copy(file, out);
            }
          }
        }
      }
    }
  }
}
