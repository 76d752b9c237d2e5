import static dev.quintic.Quintic.*;
import static dev.quintic.Transform.*;
import static java.lang.Math.*;

import dev.quintic.*;

/** Brock and Mirman's model: k = alpha * beta * exp(z) * lag(k)^alpha exactly. */
@Model(order = 2, meanPreservingSpread = true)
public class Old {
  @Parameter double alpha = 0.36, rate = 0.01, beta = 1 / (1 + rate);
  @Variable(transform = LOG) double c = 0.4, k = 0.2;
  @Variable double z;
  @Shock(std = 0.1) double e;
  final double[] weights = {0.25, 0.75};

  double technology() {
    double total = 0;
    for (int i = 0; i < (int) 2.5; i++) {
      total += switch (i) { case 0 -> weights[0]; default -> weights[i]; };
    }
    return total * exp(z);
  }

  double output() { return technology() * pow(lag(k), alpha); }

  @Equation double euler() { return eq(1 / c, beta * lead(alpha * output() / lag(k) / c)); }
  @Equation double capital() { return eq(k, output() - c); }
  @Equation double law() { return eq(z, 0.5 * lag(z) + e); }
  @Series double saving() { return k / output(); }
}

/** Version 1 leaves this process without its spread. */
@Model(order = 2, meanPreservingSpread = true)
class Lagged {
  @Variable double z, y;
  @Shock(std = 0.1) double e;

  @Equation double law() { return eq(z, 0.5 * lag(z) + e); }
  @Equation double link() { return eq(y, exp(lag(z))); }
}

/** Version 1 has this product in 64 bits. */
@Model(order = 1)
class Misread {
  @Variable double y;

  @Equation double law() { int people = 50_000; return eq(y, people * people / 1e9); }
}
