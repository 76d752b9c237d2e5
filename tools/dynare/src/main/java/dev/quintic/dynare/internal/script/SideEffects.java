package dev.quintic.dynare.internal.script;

import dev.quintic.dynare.internal.syntax.Keywords;
import dev.quintic.dynare.internal.text.Names;
import dev.quintic.dynare.internal.text.SourceFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Judges whether a function that Quintic does not run could change the model behind its back. */
final class SideEffects {
  /** Functions that show, draw or save things, or that only set up MATLAB itself. */
  private static final Set<String> HARMLESS =
      Keywords.words(
          "addpath annotation area assert axes axis bar barh beep box caxis cd cla clc clf close"
              + " colorbar colormap contour contourf copyfile csvwrite datatomfile datetick delete"
              + " diary disp display dlmwrite dos drawnow dyn_saveas dynare_config dyntable error"
              + " errorbar exportgraphics fclose fflush figure fill format fplot fprintf global"
              + " grid hist histogram hline hold imagesc legend line linkaxes loglog mesh mkdir"
              + " more movefile nexttile orient patch pause pkg plot plot3 plotyy print printf"
              + " puts rand randn rmdir rmpath rng save saveas savefig scatter semilogx semilogy"
              + " send_endogenous_variables_to_workspace send_exogenous_variables_to_workspace"
              + " send_irfs_to_workspace set sgtitle shading shg skipline sprintf stairs stem"
              + " subplot subtitle suptitle surf system text tic tiledlayout title toc uistack"
              + " unix view vline warning who whos writematrix writetable xlabel xlim xline"
              + " xlswrite xtickangle xticklabels xticks ylabel ylim yline yticklabels yticks"
              + " yyaxis zlabel zlim zoom clear clearvars M_ oo_ options_");

  /** Functions whose purpose is to change values, or to run other code. */
  private static final Set<String> INTRUSIVE =
      Keywords.words(
          "set_param_value set_shock_stderr_value set_all_parameters set_parameters eval evalc"
              + " evalin assignin feval run dynare");

  private static final Pattern WRITES =
      Pattern.compile(
          "set_param|set_all_param|assignin|evalin"
              + "|M_\\.(params|Sigma_e)[^=\\n]{0,200}+(?<![<>~])=(?!=)");

  private final Path folder;
  private final Map<String, Optional<Boolean>> writers = new HashMap<>();

  SideEffects(Path folder) {
    this.folder = folder;
  }

  /** True if a call, whose result is assigned or is not, could change the model. */
  boolean couldChangeModel(String function, boolean resultIsUsed) {
    if (INTRUSIVE.contains(function)) {
      return true;
    }
    if (HARMLESS.contains(function) || Names.end(function, 0) < function.length()) {
      return false;
    }
    // A call without a result exists for its effect, so it is trusted only if its file is clean.
    return writers.computeIfAbsent(function, this::writes).orElse(!resultIsUsed);
  }

  /** Whether the .m file of that name is a script or sets values; empty if there is none. */
  private Optional<Boolean> writes(String function) {
    Path file = folder.resolve(function + ".m");
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    List<String> code =
        SourceFiles.read(file, file.toString()).stream()
            .map(line -> line.text().strip())
            .filter(text -> !text.isEmpty() && !text.startsWith("%"))
            .toList();
    boolean script = !code.isEmpty() && !code.get(0).startsWith("function");
    return Optional.of(script || code.stream().anyMatch(text -> WRITES.matcher(text).find()));
  }
}
