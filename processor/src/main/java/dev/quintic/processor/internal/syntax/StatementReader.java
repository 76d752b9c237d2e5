package dev.quintic.processor.internal.syntax;

import com.sun.source.tree.*;
import com.sun.source.util.TreePath;
import dev.quintic.processor.internal.syntax.Syntax.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.lang.model.type.TypeMirror;

/** Reads statements, and the cases of both kinds of switch. */
record StatementReader(TreeReader in) {
  /** A labelled continue is a break out of the loop's body, which gets this before the label. */
  private static final String BODY_OF = "body of ";

  Syntax read(TreePath path) {
    Tree tree = path.getLeaf();
    if (tree instanceof BlockTree block) {
      return block(path, in.read(path, block.getStatements()));
    } else if (tree instanceof ExpressionStatementTree statement) {
      return in.read(path, statement.getExpression());
    } else if (tree instanceof VariableTree local) {
      return local.getInitializer() == null ? empty(path) : declaration(path, local);
    } else if (tree instanceof IfTree choice) {
      return in.node(
          path,
          Kind.IF,
          "",
          in.read(path, choice.getCondition()),
          in.read(path, choice.getThenStatement()),
          in.read(path, choice.getElseStatement()));
    } else if (tree instanceof SwitchTree choice) {
      return select(path, Kind.SWITCH, choice.getExpression(), choice.getCases());
    } else if (tree instanceof LabeledStatementTree labelled) {
      return in.node(
          path,
          Kind.LABELLED,
          labelled.getLabel().toString(),
          in.read(path, labelled.getStatement()));
    } else if (tree instanceof ReturnTree result) {
      return in.node(path, Kind.RETURN, "", in.read(path, result.getExpression()));
    } else if (tree instanceof YieldTree result) {
      return in.node(path, Kind.YIELD, "", in.read(path, result.getValue()));
    } else if (tree instanceof BreakTree jump) {
      return in.node(path, Kind.BREAK, Objects.toString(jump.getLabel(), ""));
    } else if (tree instanceof ContinueTree jump) {
      return jump.getLabel() == null
          ? in.node(path, Kind.CONTINUE, "")
          : in.node(path, Kind.BREAK, BODY_OF + jump.getLabel());
    }
    return tree instanceof EmptyStatementTree ? empty(path) : loop(path);
  }

  private Syntax declaration(TreePath path, VariableTree local) {
    Syntax target =
        new Syntax(
            Kind.LOCAL, local.getName().toString(), Type.of(in.typeOf(path)), List.of(), path);
    return in.node(path, Kind.ASSIGN, "", target, in.read(path, local.getInitializer()));
  }

  private Syntax loop(TreePath path) {
    Tree tree = path.getLeaf();
    if (tree instanceof ForLoopTree loop) {
      return block(
          path,
          block(path, in.read(path, loop.getInitializer())),
          in.node(
              path,
              Kind.LOOP,
              "",
              loop.getCondition() == null ? always(path) : in.read(path, loop.getCondition()),
              body(path, loop.getStatement()),
              block(path, in.read(path, loop.getUpdate()))));
    } else if (tree instanceof WhileLoopTree loop) {
      Syntax condition = in.read(path, loop.getCondition());
      return in.node(path, Kind.LOOP, "", condition, body(path, loop.getStatement()), empty(path));
    } else if (tree instanceof DoWhileLoopTree loop) {
      Syntax condition = in.read(path, loop.getCondition());
      return in.node(
          path, Kind.LOOP, "do", condition, body(path, loop.getStatement()), empty(path));
    } else if (tree instanceof EnhancedForLoopTree loop) {
      return in.node(
          path,
          Kind.FOR_EACH,
          loop.getVariable().getName().toString(),
          in.read(path, loop.getExpression()),
          body(path, loop.getStatement()));
    }
    return in.unsupported(path);
  }

  private Syntax body(TreePath loop, StatementTree statement) {
    Syntax body = in.read(loop, statement);
    for (TreePath outer = loop.getParentPath();
        outer.getLeaf() instanceof LabeledStatementTree labelled;
        outer = outer.getParentPath()) {
      body = in.node(outer, Kind.LABELLED, BODY_OF + labelled.getLabel(), body);
    }
    return body;
  }

  Syntax select(TreePath path, Kind kind, ExpressionTree selector, List<? extends CaseTree> cases) {
    List<Syntax> parts = new ArrayList<>(List.of(in.read(path, selector)));
    for (CaseTree option : cases) {
      TreePath own = new TreePath(path, option);
      parts.add(in.node(own, Kind.ARRAY, "", labels(own, option, in.typeOf(path, selector))));
      if (option.getCaseKind() != CaseTree.CaseKind.RULE) {
        parts.add(block(own, in.read(own, option.getStatements())));
      } else if (kind == Kind.SWITCH_VALUE && option.getBody() instanceof ExpressionTree value) {
        parts.add(in.node(own, Kind.YIELD, "", in.read(own, value)));
      } else {
        parts.add(block(own, in.read(own, option.getBody()), in.node(own, Kind.BREAK, "")));
      }
    }
    return in.node(path, kind, "", parts.toArray(Syntax[]::new));
  }

  /** Of patterns, only one that tests no type is followed: values do not carry their classes. */
  private Syntax[] labels(TreePath path, CaseTree option, TypeMirror selector) {
    List<Tree> head = TreeReader.parts(option);
    head.removeIf(part -> part instanceof StatementTree || part.equals(option.getBody()));
    if (head.stream().noneMatch(part -> part.getKind().name().contains("PATTERN"))) {
      return in.read(path, option.getExpressions());
    }
    boolean guarded = head.size() == 2 && head.get(1) instanceof ExpressionTree;
    if ((head.size() == 1 || guarded)
        && TreeReader.parts(head.get(0)).get(0) instanceof BindingPatternTree pattern
        && in.types().isSubtype(selector, in.typeOf(path, pattern.getVariable()))) {
      String name = pattern.getVariable().getName().toString();
      Syntax guard = guarded ? in.read(path, head.get(1)) : always(path);
      return new Syntax[] {in.node(path, Kind.PATTERN, name, guard)};
    }
    return new Syntax[] {
      in.node(path, Kind.UNSUPPORTED, "a pattern that tests a type", in.read(path, head))
    };
  }

  private Syntax block(TreePath path, Syntax... statements) {
    return in.node(path, Kind.BLOCK, "", statements);
  }

  private Syntax empty(TreePath path) {
    return in.node(path, Kind.EMPTY, "");
  }

  private Syntax always(TreePath path) {
    return in.node(path, Kind.BOOLEAN, "true");
  }
}
