package dev.quintic.processor.internal.emit;

import com.palantir.javapoet.CodeBlock;
import dev.quintic.Quintic;
import dev.quintic.internal.spi.Op;
import dev.quintic.processor.internal.symbolic.Node;
import java.util.Set;
import java.util.function.Function;

/** Writes a node as a Java expression, with no more brackets than keep its order of evaluation. */
final class ExpressionWriter {
  private static final int CHOICE = 0;
  private static final int SUM = 1;
  private static final int PRODUCT = 2;
  private static final int ATOM = 3;
  private static final Set<Op> FROM_QUINTIC = Set.of(Op.ERF, Op.ERFC, Op.NORMCDF, Op.NORMPDF);

  private final Schedule schedule;
  private final Function<Node, String> names;

  ExpressionWriter(Schedule schedule, Function<Node, String> names) {
    this.schedule = schedule;
    this.names = names;
  }

  private record Piece(CodeBlock code, int precedence) {}

  /** The node written out, as in its own statement. */
  CodeBlock definition(Node node) {
    return expand(node).code();
  }

  /** The node as an operand: by name if it has one. */
  CodeBlock reference(Node node) {
    return operand(node, CHOICE);
  }

  private boolean isNamed(Node node) {
    return node.op != Op.NUMBER && (node.operands.isEmpty() || schedule.hasStatement(node));
  }

  private CodeBlock operand(Node node, int outer) {
    if (isNamed(node)) {
      return CodeBlock.of("$L", names.apply(node));
    }
    Piece piece = expand(node);
    return piece.precedence() < outer ? CodeBlock.of("($L)", piece.code()) : piece.code();
  }

  private Piece expand(Node node) {
    return switch (node.op) {
      case NUMBER -> new Piece(Literals.number(node.value), node.value < 0 ? PRODUCT : ATOM);
      case ADD -> sum(node.operand(0), node.operand(1));
      case MULTIPLY ->
          node.operand(0).is(-1)
              ? new Piece(CodeBlock.of("-$L", operand(node.operand(1), ATOM)), PRODUCT)
              : infix(node.operand(0), "*", node.operand(1), PRODUCT);
      case DIVIDE -> infix(node.operand(0), "/", node.operand(1), PRODUCT);
      case LESS, AT_MOST, EQUAL ->
          new Piece(CodeBlock.of("$L ? 1.0 : 0.0", comparison(node)), CHOICE);
      case IF ->
          new Piece(
              CodeBlock.of(
                  "$L ? $L : $L",
                  condition(node.operand(0)),
                  operand(node.operand(1), SUM),
                  operand(node.operand(2), SUM)),
              CHOICE);
      case POWER -> power(node);
      case OPAQUE -> opaque(node);
      default -> call(node);
    };
  }

  private Piece infix(Node left, String operator, Node right, int precedence) {
    return new Piece(
        CodeBlock.of(
            "$L $L $L", operand(left, precedence), operator, operand(right, precedence + 1)),
        precedence);
  }

  private Piece sum(Node a, Node b) {
    if (b.op == Op.NUMBER && b.value < 0) {
      return new Piece(CodeBlock.of("$L - $L", operand(a, SUM), Literals.number(-b.value)), SUM);
    }
    return isNegation(b)
        ? infix(a, "-", b.operand(1), SUM)
        : isNegation(a) ? infix(b, "-", a.operand(1), SUM) : infix(a, "+", b, SUM);
  }

  private boolean isNegation(Node node) {
    return !isNamed(node) && node.op == Op.MULTIPLY && node.operand(0).is(-1);
  }

  private CodeBlock condition(Node node) {
    return node.op.compares() && !isNamed(node)
        ? comparison(node)
        : CodeBlock.of("$L != 0", operand(node, SUM));
  }

  private CodeBlock comparison(Node node) {
    return CodeBlock.of(
        "$L $L $L", operand(node.operand(0), SUM), node.op.symbol(), operand(node.operand(1), SUM));
  }

  /** HotSpot turns pow(x, 2) into a product, so small powers cost no call. */
  private Piece power(Node node) {
    if (node.operand(1).is(-1)) {
      return new Piece(CodeBlock.of("1 / $L", operand(node.operand(0), ATOM)), PRODUCT);
    }
    return node.operand(1).is(-2)
        ? new Piece(
            CodeBlock.of("1 / $T.pow($L, 2)", Math.class, reference(node.operand(0))), PRODUCT)
        : call(node);
  }

  private Piece call(Node node) {
    Class<?> owner =
        node.op == Op.LOWERED_POWER
            ? Op.class
            : FROM_QUINTIC.contains(node.op) ? Quintic.class : Math.class;
    CodeBlock arguments =
        node.operands.stream().map(this::reference).collect(CodeBlock.joining(", "));
    return new Piece(CodeBlock.of("$T.$L($L)", owner, node.op.symbol(), arguments), ATOM);
  }

  private Piece opaque(Node node) {
    CodeBlock.Builder code = CodeBlock.builder().add("opaque$L", node.index);
    for (int i = 0; i < node.operands.size(); i++) {
      code.add(".with($L, $L)", i, reference(node.operand(i)));
    }
    if (node.by.isEmpty()) {
      return new Piece(code.add(".value()").build(), ATOM);
    }
    return new Piece(
        code.add(".derivative($L, $L)", node.by.get(0), node.by.size() > 1 ? node.by.get(1) : -1)
            .build(),
        ATOM);
  }
}
