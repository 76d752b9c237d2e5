package dev.quintic.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Runs the usual commands once, so that Java can keep the classes that they load in a shared
 * archive, and the processor the rules that Symja derives. The launcher starts it once per
 * installation.
 */
final class Rehearsal {
  private static final String MODEL =
      """
      var c k z;
      varexo e;
      parameters alpha beta;
      alpha = 0.36; beta = 0.99;
      model;
        1/c = beta*alpha*exp(z(+1))*k^(alpha - 1)/c(+1);
        c + k = exp(z)*k(-1)^alpha;
        z = 0.9*z(-1) + e;
      end;
      initval; c = 0.4; k = 0.2; end;
      steady; check;
      shocks; var e; stderr 0.01; end;
      stoch_simul(order=3, irf=4, nograph);
      """;

  private Rehearsal() {}

  /** Takes an empty folder to work in. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    System.setProperty("quintic.cache", folder.toString());
    String model = Files.writeString(folder.resolve("model.mod"), MODEL).toString();
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    for (String line : List.of("solve", "solve", "check", "simulate", "irf", "run")) {
      Main.run(nowhere, nowhere, line, model, "--out", folder.toString());
    }
    Main.run(
        nowhere, nowhere, "estimate", "HabitRbcOnUsData", "--tau", "1", "--out", folder.toString());
  }
}
