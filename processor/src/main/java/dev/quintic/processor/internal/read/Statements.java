package dev.quintic.processor.internal.read;

import dev.quintic.processor.internal.read.Value.Items;
import dev.quintic.processor.internal.read.Value.Truth;
import dev.quintic.processor.internal.report.Message;
import dev.quintic.processor.internal.syntax.Syntax;
import dev.quintic.processor.internal.syntax.Syntax.Kind;

/** Runs statements. Loops unroll, so their conditions must be known. */
record Statements(Evaluation run, Jumps jumps) {
  /** The targets of jumps are Java's keywords, which no label can be. */
  static final String RETURN = "return";

  private static final String YIELD = "yield value";
  private static final String BREAK = "break";
  private static final String CONTINUE = "continue";

  void execute(Syntax node) {
    int mark = jumps.mark();
    switch (node.kind()) {
      case BLOCK -> {
        for (int i = 0; i < node.children().size() && jumps.live; i++) {
          run.execute(node.child(i));
        }
      }
      case IF ->
          jumps.branch(
              run.condition(node.child(0)),
              () -> executed(node.child(1)),
              () -> executed(node.child(2)),
              node);
      case LOOP -> loop(node);
      case FOR_EACH -> forEach(node);
      case SWITCH -> select(node);
      case LABELLED -> {
        run.execute(node.child(0));
        jumps.land(node.text(), mark, node);
      }
      case BREAK -> jump(node.text().isEmpty() ? BREAK : node.text());
      case CONTINUE -> jump(CONTINUE);
      case RETURN -> jumps.jump(RETURN, run.evaluate(node.child(0)));
      case YIELD -> jumps.jump(YIELD, run.evaluate(node.child(0)));
      default -> run.evaluate(node);
    }
  }

  private Value executed(Syntax statement) {
    run.execute(statement);
    return Truth.FALSE;
  }

  private Value jump(String target) {
    jumps.jump(target, Truth.FALSE);
    return Truth.FALSE;
  }

  private void loop(Syntax node) {
    int mark = jumps.mark();
    for (boolean untested = node.text().equals("do");
        jumps.live && (untested || goesOn(node));
        untested = false) {
      iterate(node);
      if (jumps.live) {
        run.execute(node.child(2));
      }
    }
    jumps.land(BREAK, mark, node);
  }

  private boolean goesOn(Syntax loop) {
    if (run.condition(loop.child(0)) instanceof Truth truth) {
      return truth.value();
    }
    throw new Mistake(loop, Message.NOT_CONSTANT, "The range of a loop", "parameters or variables");
  }

  private void forEach(Syntax node) {
    int mark = jumps.mark();
    Items array = run.array(node.child(0));
    for (int i = 0; i < array.items().size() && jumps.live; i++) {
      jumps.state.locals.put(node.text(), jumps.state.items(array).get(i));
      iterate(node);
    }
    jumps.land(BREAK, mark, node);
  }

  private void iterate(Syntax loop) {
    int mark = jumps.mark();
    run.execute(loop.child(1));
    jumps.land(CONTINUE, mark, loop);
  }

  /** The value of a switch expression. */
  Value choice(Syntax node) {
    int mark = jumps.mark();
    select(node);
    if (jumps.live) {
      throw new Mistake(node, Message.UNSUPPORTED, "a switch without a case for its value");
    }
    return jumps.land(YIELD, mark, node);
  }

  /** Jumps to the first case that matches. From there the cases run in turn, until one breaks. */
  private void select(Syntax node) {
    Value selector = run.evaluate(node.child(0));
    int mark = jumps.mark();
    String otherwise = BREAK;
    for (int i = 1; i < node.children().size(); i += 2) {
      String target = "case " + i;
      otherwise = node.child(i).children().isEmpty() ? target : otherwise;
      for (Syntax label : node.child(i).children()) {
        if (jumps.live) {
          jumps.branch(matches(label, selector), () -> jump(target), () -> Truth.FALSE, node);
        }
      }
    }
    if (jumps.live) {
      jump(otherwise);
    }
    for (int i = 1; i < node.children().size(); i += 2) {
      jumps.land("case " + i, mark, node);
      if (jumps.live) {
        run.execute(node.child(i + 1));
      }
    }
    jumps.land(BREAK, mark, node);
  }

  private Value matches(Syntax label, Value selector) {
    if (label.kind() != Kind.PATTERN) {
      return Arithmetic.equal(selector, run.evaluate(label), label);
    }
    jumps.state.locals.put(label.text(), selector);
    return run.condition(label.child(0));
  }
}
