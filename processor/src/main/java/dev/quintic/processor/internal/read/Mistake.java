package dev.quintic.processor.internal.read;

import dev.quintic.processor.internal.report.Message;
import dev.quintic.processor.internal.syntax.Syntax;

/** Ends the reading of one method. The others are still read, so that all mistakes show at once. */
final class Mistake extends RuntimeException {
  private static final long serialVersionUID = 1;

  final transient Syntax place;

  Mistake(Syntax place, Message message, Object... arguments) {
    super(message.text(arguments), null, false, false);
    this.place = place;
  }
}
