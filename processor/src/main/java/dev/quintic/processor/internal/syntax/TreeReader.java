package dev.quintic.processor.internal.syntax;

import com.sun.source.tree.*;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreeScanner;
import com.sun.source.util.Trees;
import dev.quintic.Opaque;
import dev.quintic.processor.internal.syntax.Syntax.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * Turns the compiler's trees into {@link Syntax}. What it cannot express is an error only if
 * reached.
 */
final class TreeReader {
  private final Trees trees;
  private final Bodies bodies;

  TreeReader(Trees trees, Bodies bodies) {
    this.trees = trees;
    this.bodies = bodies;
  }

  Map<String, Syntax> members(TreePath type) {
    Map<String, Syntax> members = new LinkedHashMap<>();
    attribute(type);
    for (Tree member : ((ClassTree) type.getLeaf()).getMembers()) {
      TreePath path = new TreePath(type, member);
      Element element = member instanceof BlockTree ? null : trees.getElement(path);
      if (member instanceof BlockTree) {
        members.put("{" + members.size() + "}", read(path));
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

  /**
   * Types are unknown until the compiler has been asked for the element of a name inside a body.
   */
  private void attribute(TreePath type) {
    new com.sun.source.util.TreePathScanner<@Nullable Void, @Nullable Void>() {
      @Override
      public @Nullable Void visitIdentifier(IdentifierTree name, @Nullable Void unused) {
        trees.getElement(getCurrentPath());
        return null;
      }
    }.scan(type, null);
  }

  private static String names(List<? extends VariableTree> parameters) {
    return parameters.stream().map(VariableTree::getName).collect(Collectors.joining(","));
  }

  private Syntax read(TreePath parent, @Nullable Tree child) {
    return child == null ? node(parent, Kind.EMPTY, "") : read(new TreePath(parent, child));
  }

  private Syntax[] read(TreePath parent, List<? extends Tree> children) {
    return children.stream().map(child -> read(parent, child)).toArray(Syntax[]::new);
  }

  private Syntax node(TreePath path, Kind kind, String text, Syntax... children) {
    TypeKind type =
        path.getLeaf() instanceof ExpressionTree && kind != Kind.EMPTY
            ? typeOf(path)
            : TypeKind.NONE;
    return new Syntax(
        kind, text, type == TypeKind.DOUBLE || type == TypeKind.FLOAT, List.of(children), path);
  }

  private TypeKind typeOf(TreePath path) {
    TypeMirror type = trees.getTypeMirror(path);
    return type == null ? TypeKind.NONE : type.getKind();
  }

  private Syntax read(TreePath path) {
    return path.getLeaf() instanceof StatementTree ? statement(path) : expression(path);
  }

  private Syntax statement(TreePath path) {
    Tree tree = path.getLeaf();
    if (tree instanceof BlockTree block) {
      return node(path, Kind.BLOCK, "", read(path, block.getStatements()));
    } else if (tree instanceof ExpressionStatementTree statement) {
      return read(path, statement.getExpression());
    } else if (tree instanceof VariableTree local) {
      return local.getInitializer() == null
          ? node(path, Kind.EMPTY, "")
          : node(
              path,
              Kind.ASSIGN,
              "",
              node(path, Kind.LOCAL, local.getName().toString()),
              read(path, local.getInitializer()));
    } else if (tree instanceof ReturnTree result) {
      return node(path, Kind.RETURN, "", read(path, result.getExpression()));
    } else if (tree instanceof IfTree choice) {
      return node(
          path,
          Kind.IF,
          "",
          read(path, choice.getCondition()),
          read(path, choice.getThenStatement()),
          read(path, choice.getElseStatement()));
    } else if (tree instanceof ForLoopTree loop) {
      Syntax condition =
          loop.getCondition() == null
              ? node(path, Kind.BOOLEAN, "true")
              : read(path, loop.getCondition());
      return node(
          path,
          Kind.BLOCK,
          "",
          node(path, Kind.BLOCK, "", read(path, loop.getInitializer())),
          node(
              path,
              Kind.LOOP,
              "",
              condition,
              read(path, loop.getStatement()),
              node(path, Kind.BLOCK, "", read(path, loop.getUpdate()))));
    } else if (tree instanceof WhileLoopTree loop) {
      return node(
          path,
          Kind.LOOP,
          "",
          read(path, loop.getCondition()),
          read(path, loop.getStatement()),
          node(path, Kind.EMPTY, ""));
    } else if (tree instanceof EnhancedForLoopTree loop) {
      return node(
          path,
          Kind.FOR_EACH,
          loop.getVariable().getName().toString(),
          read(path, loop.getExpression()),
          read(path, loop.getStatement()));
    } else if (tree instanceof SwitchTree choice) {
      return switchStatement(path, choice);
    } else if (tree instanceof BreakTree jump && jump.getLabel() == null) {
      return node(path, Kind.BREAK, "");
    } else if (tree instanceof ContinueTree jump && jump.getLabel() == null) {
      return node(path, Kind.CONTINUE, "");
    }
    return tree instanceof EmptyStatementTree ? node(path, Kind.EMPTY, "") : unsupported(path);
  }

  private Syntax expression(TreePath path) {
    Tree tree = path.getLeaf();
    if (tree instanceof ParenthesizedTree brackets) {
      return read(path, brackets.getExpression());
    } else if (tree instanceof LiteralTree literal) {
      return constant(path, literal.getValue());
    } else if (tree instanceof IdentifierTree || tree instanceof MemberSelectTree) {
      return name(path);
    } else if (tree instanceof MethodInvocationTree call) {
      TreePath callee = new TreePath(path, call.getMethodSelect());
      return call(
          path,
          callee,
          call.getMethodSelect() instanceof MemberSelectTree select ? select.getExpression() : null,
          read(path, call.getArguments()));
    } else if (tree instanceof BinaryTree binary) {
      return node(
          path,
          Kind.OPERATOR,
          tree.getKind().name(),
          read(path, binary.getLeftOperand()),
          read(path, binary.getRightOperand()));
    } else if (tree instanceof UnaryTree unary) {
      return unary(path, read(path, unary.getExpression()));
    } else if (tree instanceof ConditionalExpressionTree choice) {
      return node(
          path,
          Kind.CONDITIONAL,
          "",
          read(path, choice.getCondition()),
          read(path, choice.getTrueExpression()),
          read(path, choice.getFalseExpression()));
    } else if (tree instanceof SwitchExpressionTree choice) {
      return switchExpression(path, choice);
    } else if (tree instanceof AssignmentTree assignment) {
      return node(
          path,
          Kind.ASSIGN,
          "",
          read(path, assignment.getVariable()),
          read(path, assignment.getExpression()));
    } else if (tree instanceof CompoundAssignmentTree assignment) {
      return node(
          path,
          Kind.ASSIGN,
          tree.getKind().name().replace("_ASSIGNMENT", ""),
          read(path, assignment.getVariable()),
          read(path, assignment.getExpression()));
    } else if (tree instanceof TypeCastTree cast && typeOf(path).isPrimitive()) {
      Syntax operand = read(path, cast.getExpression());
      return switch (typeOf(path)) {
        case DOUBLE -> node(path, Kind.OPERATOR, "UNARY_PLUS", operand);
        case INT, LONG -> node(path, Kind.TRUNCATE, "", operand);
        default -> unsupported(path);
      };
    } else if (tree instanceof ArrayAccessTree access) {
      return node(
          path, Kind.INDEX, "", read(path, access.getExpression()), read(path, access.getIndex()));
    } else if (tree instanceof NewArrayTree array) {
      return array.getInitializers() == null
          ? node(path, Kind.NEW_ARRAY, "", read(path, array.getDimensions()))
          : node(path, Kind.ARRAY, "", read(path, array.getInitializers()));
    } else if (tree instanceof LambdaExpressionTree lambda) {
      Syntax body = read(path, lambda.getBody());
      return node(
          path,
          Kind.FUNCTION,
          names(lambda.getParameters()),
          lambda.getBody() instanceof BlockTree ? body : node(path, Kind.RETURN, "", body));
    } else if (tree instanceof MemberReferenceTree reference) {
      Syntax call =
          call(path, path, reference.getQualifierExpression(), node(path, Kind.LOCAL, "0"));
      return node(path, Kind.FUNCTION, "0", node(path, Kind.RETURN, "", call));
    }
    return unsupported(path);
  }

  private Syntax switchStatement(TreePath path, SwitchTree choice) {
    List<Syntax> parts = new ArrayList<>(List.of(read(path, choice.getExpression())));
    for (CaseTree option : choice.getCases()) {
      TreePath own = new TreePath(path, option);
      parts.add(node(own, Kind.ARRAY, "", read(own, option.getExpressions())));
      parts.add(
          option.getCaseKind() == CaseTree.CaseKind.RULE
              ? node(own, Kind.BLOCK, "", read(own, option.getBody()), node(own, Kind.BREAK, ""))
              : node(own, Kind.BLOCK, "", read(own, option.getStatements())));
    }
    return node(path, Kind.SWITCH, "", parts.toArray(Syntax[]::new));
  }

  /** A chain of conditionals, with the default innermost. */
  private Syntax switchExpression(TreePath path, SwitchExpressionTree choice) {
    Syntax selector = read(path, choice.getExpression());
    Syntax chain = node(path, Kind.UNSUPPORTED, "a switch without a case for its value");
    for (CaseTree option :
        choice.getCases().stream()
            .sorted(Comparator.comparing(c -> !c.getExpressions().isEmpty()))
            .toList()) {
      TreePath own = new TreePath(path, option);
      Syntax value =
          option.getBody() instanceof ExpressionTree
              ? read(own, option.getBody())
              : unsupported(own);
      chain = option.getExpressions().isEmpty() ? value : chain;
      for (Syntax label : read(own, option.getExpressions())) {
        chain =
            node(
                path,
                Kind.CONDITIONAL,
                "",
                node(own, Kind.OPERATOR, "EQUAL_TO", selector, label),
                value,
                chain);
      }
    }
    return chain;
  }

  private Syntax unary(TreePath path, Syntax operand) {
    String operator = path.getLeaf().getKind().name();
    if (!operator.endsWith("CREMENT")) {
      return node(path, Kind.OPERATOR, operator, operand);
    }
    return node(
        path,
        operator.startsWith("POST") ? Kind.ASSIGN_AFTER : Kind.ASSIGN,
        operator.endsWith("INCREMENT") ? "PLUS" : "MINUS",
        operand,
        node(path, Kind.INTEGER, "1"));
  }

  private Syntax constant(TreePath path, @Nullable Object value) {
    if (value instanceof Double || value instanceof Float) {
      return node(path, Kind.REAL, Double.toHexString(((Number) value).doubleValue()));
    } else if (value instanceof Number || value instanceof Boolean) {
      return node(path, value instanceof Number ? Kind.INTEGER : Kind.BOOLEAN, value.toString());
    }
    return node(path, Kind.UNSUPPORTED, "text or null");
  }

  private Syntax name(TreePath path) {
    Tree tree = path.getLeaf();
    ExpressionTree receiver =
        tree instanceof MemberSelectTree select ? select.getExpression() : null;
    if (receiver != null && typeOf(new TreePath(path, receiver)) == TypeKind.ARRAY) {
      return node(path, Kind.LENGTH, "", read(path, receiver));
    }
    Element element = trees.getElement(path);
    if (element == null || element.asType().getKind() == TypeKind.ERROR) {
      return node(path, Kind.UNRESOLVED, tree.toString());
    }
    if (!(element instanceof VariableElement variable) || isSelf(tree)) {
      return node(path, Kind.UNSUPPORTED, "the object " + tree);
    }
    if (element.getKind() == ElementKind.ENUM_CONSTANT) {

      return node(path, Kind.NAME, bodies.qualifiedKey(element));
    }
    if (variable.getConstantValue() != null) {
      return constant(path, variable.getConstantValue());
    }
    if (!element.getKind().isField()) {
      return node(path, Kind.LOCAL, tree.toString());
    }
    return element.getModifiers().contains(Modifier.STATIC) || isSelf(receiver)
        ? node(path, Kind.FIELD, bodies.qualifiedKey(element))
        : node(path, Kind.UNSUPPORTED, "a field of another object");
  }

  private Syntax call(
      TreePath path, TreePath callee, @Nullable ExpressionTree receiver, Syntax... arguments) {
    if (!(trees.getElement(callee) instanceof ExecutableElement method)) {
      return node(path, Kind.UNRESOLVED, callee.getLeaf().toString() + "()", arguments);
    }
    boolean isStatic = method.getModifiers().contains(Modifier.STATIC);
    if (!isStatic && !isSelf(receiver)) {
      List<Syntax> parts = new ArrayList<>(List.of(arguments));
      parts.add(read(callee, receiver));
      return node(
          path,
          Kind.UNSUPPORTED,
          "the method " + method.getSimpleName() + " of another object",
          parts.toArray(Syntax[]::new));
    }
    boolean fixed =
        isStatic
            || method.getModifiers().contains(Modifier.PRIVATE)
            || String.valueOf(receiver).equals("super");
    List<Syntax> given = new ArrayList<>(List.of(arguments));
    int last = method.getParameters().size() - 1;
    if (method.isVarArgs()
        && given.size() >= last
        && !(given.size() == last + 1 && isArray(given.get(last)))) {
      List<Syntax> spread = given.subList(last, given.size());
      Syntax packed = new Syntax(Kind.ARRAY, "", false, spread, path);
      spread.clear();
      given.add(packed);
    }
    return node(
        path,
        fixed ? Kind.CALL : Kind.VIRTUAL_CALL,
        bodies.qualifiedKey(method),
        given.toArray(Syntax[]::new));
  }

  private boolean isArray(Syntax argument) {
    return argument.origin() != null && typeOf(argument.origin()) == TypeKind.ARRAY;
  }

  private static boolean isSelf(@Nullable Tree receiver) {
    return receiver == null
        || (receiver instanceof IdentifierTree name
            && (name.getName().contentEquals("this") || name.getName().contentEquals("super")));
  }

  /** Keeps what is inside, so that the uses of fields there are still seen. */
  private Syntax unsupported(TreePath path) {
    List<Syntax> inside = new ArrayList<>();
    path.getLeaf()
        .accept(
            new TreeScanner<@Nullable Void, @Nullable Void>() {
              @Override
              public @Nullable Void scan(@Nullable Tree child, @Nullable Void unused) {
                if (child != null) {
                  inside.add(read(path, child));
                }
                return null;
              }
            },
            null);
    String what = path.getLeaf().getKind().name().toLowerCase(Locale.ROOT).replace('_', ' ');
    return node(path, Kind.UNSUPPORTED, "Java's '" + what + "'", inside.toArray(Syntax[]::new));
  }
}
