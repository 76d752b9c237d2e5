package dev.quintic.processor.internal.syntax;

import com.sun.source.tree.*;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.TreeScanner;
import com.sun.source.util.Trees;
import dev.quintic.Opaque;
import dev.quintic.processor.internal.syntax.Syntax.Kind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/**
 * Turns the compiler's trees into {@link Syntax}. What it cannot express is an error only if
 * reached.
 */
record TreeReader(Trees trees, Types types, Bodies bodies) {
  /** The members by their keys. That of an initialiser block is {n} or {static n}. */
  Map<String, Syntax> members(TreePath type) {
    Map<String, Syntax> members = new LinkedHashMap<>();
    attribute(type);
    for (Tree member : ((ClassTree) type.getLeaf()).getMembers()) {
      TreePath path = new TreePath(type, member);
      Element element = member instanceof BlockTree ? null : trees.getElement(path);
      if (member instanceof BlockTree block) {
        members.put((block.isStatic() ? "{static " : "{") + members.size() + "}", read(path));
      } else if (member instanceof VariableTree field && element != null) {
        members.put(bodies.key(element), read(path, field.getInitializer()));
      } else if (member instanceof MethodTree method
          && element != null
          && method.getBody() != null) {
        boolean opaque = element.getAnnotation(Opaque.class) != null;
        members.put(
            bodies.key(element),
            node(
                path,
                opaque ? Kind.OPAQUE : Kind.FUNCTION,
                names(method.getParameters()),
                read(path, method.getBody())));
      }
    }
    return members;
  }

  /** Types are unknown until the compiler has been asked for the element of a part of a body. */
  private void attribute(TreePath type) {
    new TreePathScanner<@Nullable Void, @Nullable Void>() {
      @Override
      public @Nullable Void visitIdentifier(IdentifierTree name, @Nullable Void unused) {
        trees.getElement(getCurrentPath());
        return null;
      }

      @Override
      public @Nullable Void visitLiteral(LiteralTree literal, @Nullable Void unused) {
        trees.getElement(getCurrentPath());
        return null;
      }
    }.scan(type, null);
  }

  static String names(List<? extends VariableTree> parameters) {
    return parameters.stream().map(VariableTree::getName).collect(Collectors.joining(","));
  }

  Syntax read(TreePath parent, @Nullable Tree child) {
    return child == null ? node(parent, Kind.EMPTY, "") : read(new TreePath(parent, child));
  }

  Syntax[] read(TreePath parent, List<? extends Tree> children) {
    return children.stream().map(child -> read(parent, child)).toArray(Syntax[]::new);
  }

  private Syntax read(TreePath path) {
    return path.getLeaf() instanceof StatementTree
        ? new StatementReader(this).read(path)
        : new ExpressionReader(this).read(path);
  }

  /** A node with the type of the expression at this path. */
  Syntax node(TreePath path, Kind kind, String text, Syntax... children) {
    boolean typed = path.getLeaf() instanceof ExpressionTree && kind != Kind.EMPTY;
    return new Syntax(
        kind, text, typed ? Type.of(typeOf(path)) : Type.OTHER, List.of(children), path);
  }

  TypeMirror typeOf(TreePath path) {
    TypeMirror type = trees.getTypeMirror(path);
    return type == null ? types.getNoType(TypeKind.NONE) : type;
  }

  TypeMirror typeOf(TreePath parent, Tree child) {
    return typeOf(new TreePath(parent, child));
  }

  /** Keeps what is inside, so that the uses of fields there are still seen. */
  Syntax unsupported(TreePath path) {
    String what = path.getLeaf().getKind().name().toLowerCase(Locale.ROOT).replace('_', ' ');
    return node(path, Kind.UNSUPPORTED, "Java's '" + what + "'", read(path, parts(path.getLeaf())));
  }

  /**
   * The children of a tree, even of a kind that is newer than the Java that Quintic is built on.
   */
  static List<Tree> parts(Tree tree) {
    List<Tree> parts = new ArrayList<>();
    tree.accept(
        new TreeScanner<@Nullable Void, @Nullable Void>() {
          @Override
          public @Nullable Void scan(@Nullable Tree child, @Nullable Void unused) {
            if (child != null) {
              parts.add(child);
            }
            return null;
          }
        },
        null);
    return parts;
  }
}
