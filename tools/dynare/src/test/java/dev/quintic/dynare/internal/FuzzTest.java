package dev.quintic.dynare.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintic.ModelException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Damages a file that uses the whole language, and accepts only Java or a placed diagnostic. */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FuzzTest {
  private static final int CASES = Integer.getInteger("fuzz.cases", 3000);

  private static final String SEED =
      """
      @#define names = ["a", "b"] + [(string) i for i in 1:2 when i > 5]
      @#define twice(x) = 2 * x ^ 1
      @#ifndef N
      @#define N = length(names[1:2] | ["a"]) + sum([mod(3, 2)])
      @#endif
      /* Declarations */ var y $y$ (long_name='Output'), k g; varexo e u; varexo_det t;
      trend_var(growth_factor=g) A; var(deflator=A) c;
      predetermined_variables k;
      @#for (n, i) in names * [1]
      parameters @{n}; // one of @{N}
      @{n} = 0.@{twice(i)};
      @#endfor
      m = [1 -2; 3 4]' * eye(2); s.f = @(x) x(end, :) .^ 2; list = {'a', 'b'};
      for j = 1:numel(list), if j ~= 1 && ~isempty(m), set_param_value(list{j}, 1/m(1, j)); end
      end
      r = sum(s.f(m)) + det(inv(m)) + max(kron(m, ones(1, 2)) \\ 1); m(2, :) = cumsum(1:2);
      switch sprintf('%s%d', 'a', 1), case 'a1', z = diag(chol(m * m')); otherwise, z = 0; end
      try, eval('w = repmat(M_.params(1), 2, 1);'); catch, disp('no'), end
      model(linear);
      # gap = log(y / steady_state(y)) ^ -2;
      [name='first', mcp='y > 0'] y = a * y(-2) + max(e(+1), 0) + gap * (k >= 1);
      k(1) - b * k - diff(u); g = 1 + t; c = A(-1) * normcdf(y, 0, 1);
      end;
      steady_state_model; q = 1d-1; y = q; b = q / 2; end;
      initval; y = 1; e = w(2); end; steady(nocheck); endval; t = y; end; resid;
      shocks(overwrite); var e; stderr a; var u = 2; corr e, u = .5;
      var t; periods 1:2, 4; values (w), -1; end;
      mshocks; var t; periods 2; values 3; end;
      verbatim;
      M_.Sigma_e(1, 1) = oo_.steady_state(1); options_.irf = 3;
      end;
      estimated_params; stderr e, 1, , 2; end; matched_moments; y * y(-1); end;
      @#if N == 3 || defined(M)
      perfect_foresight_setup(periods=9); perfect_foresight_solver(lmmcp);
      @#else
      stoch_simul(order=1, irf_shocks=(e, u), bandpass_filter=[6 32]) y;
      @#endif
      """;

  private static final List<String> PIECES =
      Pattern.compile("@#\\w+|@\\{|\\w+|\\s|.")
          .matcher(SEED)
          .results()
          .map(r -> r.group())
          .toList();

  private static final List<String> STRANGE =
      List.of(
          "0", "-1", "1e999", "nan", "[]", "()", ":", "...", "\\\\", "\0", "é", "\n", "histval");

  private static String damaged(Random random) {
    List<String> pieces = new ArrayList<>(PIECES);
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      int at = random.nextInt(pieces.size());
      String other = PIECES.get(random.nextInt(PIECES.size()));
      String strange = STRANGE.get(random.nextInt(STRANGE.size()));
      switch (random.nextInt(6)) {
        case 0 -> pieces.remove(at);
        case 1 -> pieces.add(at, other);
        case 2 -> pieces.set(at, other);
        case 3 -> pieces.set(at, strange);
        case 4 -> pieces.set(at, String.valueOf((char) random.nextInt(256)));
        default -> pieces.subList(at, Math.min(pieces.size(), at + random.nextInt(30))).clear();
      }
    }
    return String.join("", pieces);
  }

  @Test
  void damagedFilesYieldOnlyDiagnostics() {
    assertThat(Translated.of(SEED).java()).contains("@Scenario");
    int accepted = 0;
    for (int seed = 0; seed < CASES; seed++) {
      String text = damaged(new Random(seed * 0x9E3779B97F4A7C15L));
      try {
        Translated.of(text).java();
        accepted++;
      } catch (ModelException e) {
        assertThat(e.getMessage()).as(text).matches("(?s)test\\.mod:\\d+: .*|This test compiles.*");
      } catch (RuntimeException | StackOverflowError e) {
        throw new AssertionError("Seed " + seed + ":\n" + text, e);
      }
    }
    assertThat(accepted).isBetween(CASES / 20, CASES - CASES / 20);
  }
}
