package dev.quintic.dynare.internal;

import dev.quintic.dynare.internal.syntax.Keywords;
import dev.quintic.dynare.internal.syntax.Statement;
import dev.quintic.dynare.internal.text.Line;
import dev.quintic.dynare.internal.text.Names;
import dev.quintic.internal.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Sorts each option of a command: it is honoured, it cannot change the answer, or it is refused.
 */
public final class CommandOptions {
  /** How Dynare computes or draws, which Quintic decides for itself. */
  private static final Set<String> TUNING =
      Keywords.words(
          "maxit tolf tolx solve_algo markowitz homotopy_force_continue qz_zero_threshold"
              + " k_order_solver aim_solver sylvester sylvester_fixed_point_tol dr"
              + " dr_cycle_reduction_tol dr_logarithmic_reduction_tol dr_display_tol"
              + " dr_logarithmic_reduction_maxiter filtered_theoretical_moments_grid hp_ngrid"
              + " irf_plot_threshold nodisplay graph_format tex stack_solve_algo robust_lin_solve"
              + " no_homotopy minimal_solving_periods endogenous_terminal_period lyapunov"
              + " lyapunov_complex_threshold lyapunov_fixed_point_tol lyapunov_doubling_tol"
              + " schur_vec_tol optim silent_optimizer huge_number verbose dirname plot_priors"
              + " prior_trunc se_tolx weighting_matrix_scaling_factor additional_optimizer_steps"
              + " mode_check mode_check_neighbourhood_size mode_check_symmetric_plots"
              + " mode_check_number_of_points non_zero");

  private static final String PATH = "periods lmmcp noprint print";

  private static final Map<String, String> HONOURED =
      Map.of(
          "steady", "nocheck homotopy_mode homotopy_steps noprint",
          "check", "noprint",
          // Old files write resid(1), which Dynare takes as plain resid.
          "resid", "noprint 1",
          "perfect_foresight_setup", "periods",
          "perfect_foresight_solver", PATH,
          "simul", PATH,
          "extended_path", "periods solver_periods order lmmcp",
          "stoch_simul",
              "ar drop hp_filter one_sided_hp_filter bandpass_filter irf irf_shocks relative_irf"
                  + " nocorr nodecomposition nofunctions nomoments nograph graph noprint print"
                  + " order periods replic pruning loglinear contemporaneous_correlation"
                  + " conditional_variance_decomposition qz_criterium simul_replic"
                  + " spectral_density",
          "method_of_moments",
              "mom_method datafile order pruning weighting_matrix bartlett_kernel_lag burnin seed"
                  + " simulation_multiple first_obs nobs prefilter xls_sheet xls_range"
                  + " mode_compute nograph noprint");

  private static final Set<String> UNSUPPORTED =
      Keywords.words(
          "partial_information linear_approximation datafile hybrid logdata"
              + " penalized_estimator bounded_shock_support analytic_standard_errors"
              + " analytic_jacobian diagonal_only endval_steady");

  private CommandOptions() {}

  /**
   * Refuses an option that would change the answer and is not followed, and notes the idle ones.
   */
  public static void check(Statement.Command command, DynareFile file) {
    String listed = HONOURED.get(command.name());
    if (listed == null) {
      return;
    }
    Set<String> honoured = Keywords.words(listed);
    List<String> tuning = new ArrayList<>();
    for (String option : command.options().keySet()) {
      if (TUNING.contains(option)) {
        tuning.add(option);
      } else if (!honoured.contains(option)) {
        throw command
            .place()
            .error(
                UNSUPPORTED.contains(option)
                    ? "Quintic does not support the option '%2$s' of %1$s."
                    : "%s has no option '%s'.%s",
                command.name(),
                Line.excerpt(option),
                Names.hint(option, new TreeSet<>(honoured)));
      }
    }
    if (!tuning.isEmpty()) {
      file.notes()
          .note(
              "%s: Quintic uses its own solvers and layout, and passes over %s.",
              command.place(), Text.list(tuning));
    }
  }
}
