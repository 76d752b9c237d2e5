package dev.quintic.workbench.internal.estimation;

import dev.quintic.ModelException;
import dev.quintic.internal.Hashes;
import dev.quintic.model.internal.Binding;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/**
 * The equations' hash misses plain Java, such as a steady-state method; the class files hold it.
 */
final class ClassHashes {
  /**
   * Java's and Quintic's own classes change only with their version, and generated ones with it.
   */
  private static final Pattern NOT_THE_USERS =
      Pattern.compile(
          "\\[.*|(java|javax|jdk|sun|org/ejml|org/hipparchus)/.*|dev/quintic/(?!examples/|tests/).*");

  private ClassHashes() {}

  /** The hash of the model's class and its parents. */
  static String ofLineage(Class<?> model) {
    return hash(model, lineage(model));
  }

  /** The hash of the other classes that those use, directly or through others. */
  static String ofHelpers(Class<?> model) {
    Set<String> found = new TreeSet<>(lineage(model));
    for (Deque<String> open = new ArrayDeque<>(found); !open.isEmpty(); ) {
      for (String used : classesNamedIn(bytes(model, open.pop()))) {
        if (!NOT_THE_USERS.matcher(used).matches() && found.add(used)) {
          open.add(used);
        }
      }
    }
    lineage(model).forEach(found::remove);
    return hash(model, found);
  }

  private static List<String> lineage(Class<?> model) {
    return Binding.lineage(model).stream().map(type -> type.getName().replace('.', '/')).toList();
  }

  private static String hash(Class<?> model, Collection<String> classes) {
    MessageDigest digest = Hashes.sha256();
    classes.forEach(name -> digest.update(bytes(model, name)));
    return HexFormat.of().formatHex(digest.digest());
  }

  private static byte[] bytes(Class<?> model, String name) {
    try (InputStream in = model.getResourceAsStream("/" + name + ".class")) {
      return in == null ? new byte[0] : in.readAllBytes();
    } catch (IOException e) {
      throw new ModelException(
          "The class file of " + name.replace('/', '.') + " cannot be read. Build it again.");
    }
  }

  /** The Class entries of a class file's constant pool (The Java Virtual Machine, section 4.4). */
  private static List<String> classesNamedIn(byte[] file) {
    if (file.length == 0) {
      return List.of();
    }
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(file))) {
      in.skipNBytes(8);
      String[] texts = new String[in.readUnsignedShort()];
      List<Integer> names = new ArrayList<>();
      for (int entry = 1; entry < texts.length; entry++) {
        switch (in.readUnsignedByte()) {
          case 1 -> texts[entry] = in.readUTF();
          case 7 -> names.add(in.readUnsignedShort());
          case 8, 16, 19, 20 -> in.skipNBytes(2);
          case 15 -> in.skipNBytes(3);
          case 5, 6 -> {
            in.skipNBytes(8);
            entry++; // A long or a double takes two entries.
          }
          default -> in.skipNBytes(4);
        }
      }
      return names.stream().map(entry -> texts[entry]).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
