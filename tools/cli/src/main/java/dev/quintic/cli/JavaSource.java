package dev.quintic.cli;

/** The text of a Java file, and the path by which messages name it. */
record JavaSource(String path, String text) {
  /** The name of the file without its folder and extension. */
  String className() {
    return path.replaceFirst("(?s).*[/\\\\]", "").replaceFirst("(?i)\\.java$", "");
  }
}
