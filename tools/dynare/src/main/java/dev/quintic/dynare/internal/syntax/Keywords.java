package dev.quintic.dynare.internal.syntax;

import dev.quintic.dynare.internal.text.Names;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The words that start a Dynare statement, by what Quintic does with them. */
public final class Keywords {
  static final Set<String> DECLARATIONS =
      words("var varexo varexo_det parameters trend_var log_trend_var model_local_variable");

  static final Set<String> BLOCKS =
      words(
          "model steady_state_model initval endval histval shocks mshocks homotopy_setup verbatim"
              + " estimated_params estimated_params_init estimated_params_bounds matched_moments");

  /** Commands whose options and names are read. */
  static final Set<String> COMMANDS =
      words(
          "predetermined_variables change_type steady resid check stoch_simul simul rplot varobs"
              + " perfect_foresight_setup perfect_foresight_solver extended_path periods"
              + " method_of_moments set_dynare_seed");

  /** Statements that only write documents, or prepare for a command that is not supported. */
  private static final Set<String> INERT_COMMANDS =
      words(
          "write_latex_original_model write_latex_dynamic_model write_latex_static_model"
              + " write_latex_steady_state_model write_latex_parameter_table"
              + " write_latex_prior_table write_latex_definitions collect_latex_files model_info"
              + " model_diagnostics dsample print_bytecode_dynamic_model"
              + " print_bytecode_static_model compilation_setup external_function planner_objective"
              + " osr_params unit_root_vars varexobs set_time model_options dynatype dynasave"
              + " save_params_and_steady_state");

  private static final Set<String> INERT_BLOCKS =
      words(
          "observation_trends deterministic_trends optim_weights osr_params_bounds shock_groups"
              + " conditional_forecast_paths irf_calibration moment_calibration init2shocks"
              + " ramsey_constraints filter_initial_state heteroskedastic_shocks"
              + " svar_identification estimated_params_remove matched_irfs matched_irfs_weights");

  private static final Set<String> UNSUPPORTED_BLOCKS =
      words("occbin_constraints epilogue generate_irfs model_replace pac_target_info");

  private static final Map<String, String> UNSUPPORTED = new HashMap<>();

  static {
    unsupported(
        "likelihood and Bayesian estimation",
        "estimation prior_function posterior_function generate_trace_plots model_comparison"
            + " calib_smoother smoother2histval");
    unsupported(
        "optimal policy (Ramsey, discretion, simple rules)",
        "ramsey_model ramsey_policy discretionary_policy evaluate_planner_objective osr");
    unsupported(
        "OccBin",
        "occbin_constraints occbin_setup occbin_solver occbin_graph occbin_write_regimes");
    unsupported(
        "shock decomposition",
        "shock_decomposition realtime_shock_decomposition plot_shock_decomposition"
            + " initial_condition_decomposition squeeze_shock_decomposition");
    unsupported(
        "forecasting", "forecast conditional_forecast plot_conditional_forecast det_cond_forecast");
    unsupported("sensitivity analysis", "dynare_sensitivity sensitivity identification");
    unsupported(
        "VAR and Markov-switching models",
        "bvar_density bvar_forecast bvar_irf sbvar svar markov_switching ms_estimation ms_irf"
            + " ms_simulation ms_compute_mdd ms_compute_probabilities ms_forecast"
            + " ms_variance_decomposition var_model trend_component_model var_expectation_model"
            + " pac_model pac_target_info");
    unsupported(
        "values read from a file", "initval_file histval_file load_params_and_steady_state");
    unsupported("editing a declared model", "model_replace model_remove var_remove");
    unsupported(
        "surprises along a path",
        "perfect_foresight_with_expectation_errors_setup shocks(surprise) shocks(learnt_in)"
            + " perfect_foresight_with_expectation_errors_solver mshocks(learnt_in)"
            + " endval(learnt_in)");
    unsupported("extra output blocks", "epilogue generate_irfs");
  }

  private Keywords() {}

  /** The words of a text, as a set. */
  public static Set<String> words(String text) {
    return Set.of(text.split(" "));
  }

  private static void unsupported(String feature, String commands) {
    words(commands).forEach(command -> UNSUPPORTED.put(command, feature));
  }

  /** The missing feature that a command needs, or null if it needs none. */
  public static @Nullable String missingFeature(String command) {
    return UNSUPPORTED.get(command);
  }

  /** True for a statement that changes no result of a supported command. */
  public static boolean isInert(String word) {
    return INERT_COMMANDS.contains(word) || INERT_BLOCKS.contains(word);
  }

  static boolean isUnreadBlock(String word) {
    return INERT_BLOCKS.contains(word) || UNSUPPORTED_BLOCKS.contains(word);
  }

  static boolean isKeyword(String word) {
    return DECLARATIONS.contains(word)
        || BLOCKS.contains(word)
        || COMMANDS.contains(word)
        || isInert(word)
        || UNSUPPORTED.containsKey(word);
  }

  /** Returns " Did you mean 'x'?" for a word close to a supported statement, else nothing. */
  public static String hint(String word) {
    Set<String> known = new TreeSet<>(COMMANDS);
    known.addAll(BLOCKS);
    known.addAll(DECLARATIONS);
    return Names.hint(word, known);
  }
}
