package dev.quintic.workbench.internal.output;

import dev.quintic.ModelException;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/**
 * A PrintWriter hides every failure. That suits a reader who has stopped reading, but results that
 * are lost on a full disk must be an error.
 */
final class StandardOutput extends OutputStream {
  private final OutputStream target = new FileOutputStream(FileDescriptor.out);
  private boolean reported;

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int from, int length) throws IOException {
    try {
      target.write(bytes, from, length);
    } catch (IOException e) {

      boolean toFile =
          new File("/dev/stdout").isFile() || String.valueOf(e.getMessage()).contains("space");
      if (toFile && !reported) {
        reported = true;
        throw new ModelException(
            "The results cannot be written to the standard output: " + e.getMessage() + ".");
      }
      throw e;
    }
  }
}
