package dev.quintic.cli;

/** An error or warning of the compiler. The line is counted from 1, and is 0 if there is none. */
record Remark(boolean error, JavaSource source, long line, String message) {
  /** The message after file:line, with that line of the source below it. */
  String located() {
    if (line < 1) {
      return source.path() + ": " + message;
    }
    return source.path()
        + ":"
        + line
        + ": "
        + message
        + source
            .text()
            .lines()
            .skip(line - 1)
            .findFirst()
            .map(text -> "\n    " + text.strip())
            .orElse("");
  }
}
