package dev.quintic.processor.internal.read;

import dev.quintic.processor.internal.syntax.Syntax;
import dev.quintic.processor.internal.syntax.Syntax.Kind;
import dev.quintic.processor.internal.syntax.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Finds whether code may change the array in a field, under any name. It marks every field, local
 * variable and result that may hold the array or one of its rows, whatever the order of the
 * statements, and looks for an assignment to an element of these.
 */
final class ArrayWrites {
  /** Stands among a method's local variables for its result. */
  private static final String RESULT = "return";

  /** Classes whose methods leave their arguments alone, but for those in {@link #changes}. */
  private static final String READERS =
      "Array|java\\.lang\\.(Enum|Object|String|System)|java\\.io\\.Print.*|java\\.util\\.stream\\..*"
          + "|java\\.util\\.(Arrays|List|Objects)|(dev\\.quintic|org\\.hipparchus|org\\.ejml)\\..*";

  private final Lineage lineage;
  private final Set<String> fields = new HashSet<>();
  private final IdentityHashMap<Syntax, Set<String>> locals = new IdentityHashMap<>();
  private final Set<Syntax> scanned = Collections.newSetFromMap(new IdentityHashMap<>());
  private boolean grown;
  private boolean written;

  /** Follows the field's array through these members, which go by their qualified keys. */
  ArrayWrites(Lineage lineage, String field, Map<String, Syntax> members) {
    this.lineage = lineage;
    fields.add(field);
    do {
      grown = false;
      in(members);
    } while (grown);
  }

  /** Whether these members, or what they call, may change it. */
  boolean in(Map<String, Syntax> members) {
    written = false;
    scanned.clear();
    members.forEach(
        (key, body) -> {
          if (scan(body)) {
            grown |= fields.add(key);
          }
        });
    return written;
  }

  private Set<String> localsOf(Syntax body) {
    return locals.computeIfAbsent(body, unused -> new HashSet<>());
  }

  private boolean scan(Syntax body) {
    return scanned.add(body) && holds(body, localsOf(body));
  }

  private boolean holds(Syntax node, Set<String> scope) {
    List<Boolean> inner = new ArrayList<>();
    node.children().forEach(child -> inner.add(holds(child, scope)));
    boolean holds =
        switch (node.kind()) {
          case FIELD -> fields.contains(node.text());
          case LOCAL -> scope.contains(node.text());
          case INDEX -> inner.get(0);
          case ASSIGN, ASSIGN_AFTER -> assigns(node, inner.get(1), scope);
          case FOR_EACH, PATTERN, RETURN -> {
            if (inner.get(0)) {
              grown |= scope.add(node.kind() == Kind.RETURN ? RESULT : node.text());
            }
            yield inner.get(0);
          }
          case FUNCTION -> scope.contains(RESULT);
          case CALL, VIRTUAL_CALL, FOREIGN_CALL -> calls(node, inner, scope);
          default -> inner.contains(true) && node.type() != Type.UNKNOWN;
        };
    return holds && !node.type().isPrimitive();
  }

  private boolean assigns(Syntax node, boolean held, Set<String> scope) {
    Syntax target = node.child(0);
    boolean element = target.kind() == Kind.INDEX;
    written |= element && holds(target.child(0), scope);
    if (held && !(element && node.child(1).type() == Type.UNKNOWN)) {
      target
          .base()
          .walk(name -> grown |= (name.kind() == Kind.FIELD ? fields : scope).add(name.text()));
    }
    return held;
  }

  private boolean calls(Syntax call, List<Boolean> held, Set<String> scope) {
    Optional<Syntax> method = lineage.method(call);
    if (method.isPresent()) {
      Set<String> own = localsOf(method.get());
      String[] names = method.get().text().split(",", -1);
      for (int i = 0; i < held.size(); i++) {
        grown |= held.get(i) && own.add(names[Math.min(i, names.length - 1)]);
      }
      scan(method.get());
      return own.contains(RESULT);
    }
    boolean rowsAlone = true;
    for (int i = 0; i < held.size(); i++) {
      Syntax argument = call.child(i);
      rowsAlone &= !held.get(i) || argument.type() == Type.ROW || argument.type() == Type.UNKNOWN;
      written |= held.get(i) && changes(call, i);
      if (argument.kind() == Kind.FUNCTION && held.contains(true)) {
        grown |= scope.addAll(List.of(argument.text().split(",", -1)));
      }
    }
    boolean copies =
        call.name().matches("clone|copyOf|copyOfRange|stream")
            || call.owner().matches("java\\.util\\.stream\\.\\w+Stream");
    return held.contains(true) && call.owner().matches("Array|java\\..*") && !(copies && rowsAlone);
  }

  /** Whether a method whose body is not known may change an argument. */
  private static boolean changes(Syntax call, int position) {
    return switch (call.owner()) {
      case "java.util.Arrays" ->
          position == 0 && call.name().matches("fill|sort|setAll|parallel.*");
      case "java.lang.System" -> position == 2;
      default -> !call.owner().matches(READERS);
    };
  }
}
