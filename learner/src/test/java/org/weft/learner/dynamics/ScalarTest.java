package org.weft.learner.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class ScalarTest {
  @Test
  void gradientsMatchCentralDifferences() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      double at = 3 * random.nextGaussian();
      Tape tape = new Tape();
      Scalar x = new Scalar(at, tape);

      tape.differentiate(formula(x));

      double rise = formula(Scalar.of(at + 1e-6)).value - formula(Scalar.of(at - 1e-6)).value;
      assertThat(x.gradient).isCloseTo(rise / 2e-6, within(1e-5));
    }
  }

  @Test
  void functionsHoldFarFromZero() {
    assertThat(Scalar.of(800).softplus().value).isEqualTo(800);
    assertThat(Scalar.of(0).softplus().value).isCloseTo(Math.log(2), within(1e-12));
    assertThat(Scalar.of(800).tanh().value).isEqualTo(1);
    assertThat(Scalar.of(-0.3).tanh().value).isCloseTo(Math.tanh(-0.3), within(1e-12));
  }

  private static Scalar formula(Scalar x) {
    Scalar shared = x.times(0.7).tanh();
    return shared.exp().plus(x.softplus().plus(1).log()).minus(shared.min(x.clip(-0.5, 2)));
  }
}
