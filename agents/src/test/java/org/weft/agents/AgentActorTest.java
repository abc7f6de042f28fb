package org.weft.agents;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.pekko.actor.testkit.typed.javadsl.ActorTestKit;
import org.apache.pekko.actor.testkit.typed.javadsl.TestProbe;
import org.apache.pekko.actor.typed.ActorRef;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.weft.agents.network.ActorShape;
import org.weft.agents.network.AgentPolicy;
import org.weft.agents.network.InputScaling;
import org.weft.agents.network.InputSet;
import org.weft.agents.network.PolicyNetwork;
import org.weft.agents.network.ResidualForm;
import org.weft.model.guard.CommandRange;

class AgentActorTest {
  private static final ActorTestKit KIT =
      ActorTestKit.create(
          ConfigFactory.parseString(
              "pekko.actor.serialize-messages = on, pekko.actor.testkit.typed.single-expect-default = 1m"));
  private static final float[] LOCAL = {0.2f, 0.9f, 0.7f, 0, 0, 0, 0, 0, 0, 0.1f};
  private static final AgentPolicy POLICY = randomPolicy();

  private final TestProbe<ToEnvironment> road = KIT.createTestProbe();
  private final ActorRef<ToMember> agent =
      KIT.spawn(
          AgentActor.create(
              new MemberSpec.OfAgent(
                  new AgentSpec(2, new CommandRange(40, 80), 3, ResidualForm.Reference.PAPER, true),
                  POLICY,
                  NetworkPolicy.Exploration.NONE)));

  @AfterAll
  static void stop() {
    KIT.shutdownTestKit();
  }

  @Test
  void addsUpResidualsUntilTheNextBaseline() {
    agent.tell(new ToMember.Baseline(0, 60));
    Decision first = ask(0, 80, 0);
    Decision second = ask(1, 60, 0);
    agent.tell(new ToMember.Baseline(2, 70));
    Decision third = ask(2, 60, 2);

    assertThat(first.residual()).isNotZero().isBetween(-3.0, 3.0);
    assertThat(first.command()).isEqualTo(60 + first.residual());
    assertThat(second.command()).isEqualTo(60 + first.residual() + second.residual());
    assertThat(third.command()).isEqualTo(70 + third.residual());
    assertThat(List.of(first.fresh(), second.fresh())).containsExactly(true, false);
  }

  @Test
  void feedsItsNetworkEquation46AndEachStepOnce() {
    agent.tell(new ToMember.Baseline(0, 60));
    ask(0, 80, 0);
    agent.tell(observe(0, 80, 0));
    Decision second = ask(1, 70, 0);

    PolicyNetwork same = new PolicyNetwork(POLICY);
    same.act(inputs(0.5f, 1, 1), 0);
    assertThat(second.step()).isEqualTo(1);
    assertThat(second.action()).isEqualTo(same.act(inputs(0.5f, 0.75f, 0), 0));
    assertThat(second.action())
        .isNotEqualTo(new PolicyNetwork(POLICY).act(inputs(0.5f, 0.75f, 0), 0));
  }

  @Test
  void waitsForABroadcastThatItsObservationOvertook() {
    agent.tell(observe(0, 80, 0));
    agent.tell(new ToMember.Baseline(0, 45));
    assertThat(nextDecision().baseline()).isEqualTo(45);
  }

  @Test
  void goesOnFromTheRoadsCommandWhenItHasMissedTheBroadcast() {
    Decision decision = ask(3, 55, 0);
    assertThat(decision.baseline()).isEqualTo(55);
    assertThat(decision.command()).isEqualTo(55 + decision.residual());
  }

  private Decision ask(int step, double applied, int baselineStep) {
    agent.tell(observe(step, applied, baselineStep));
    return nextDecision();
  }

  private Decision nextDecision() {
    return (Decision) road.expectMessageClass(ToEnvironment.Answered.class).answer();
  }

  private ToMember.Observe observe(int step, double applied, int baselineStep) {
    return new ToMember.Observe(
        new Observation(
            step,
            InputSet.PAPER,
            LOCAL,
            applied,
            20,
            baselineStep,
            Double.NaN,
            step == baselineStep),
        road.ref());
  }

  private static float[] inputs(float... afterLocal) {
    float[] inputs = Arrays.copyOf(LOCAL, InputSet.PAPER.size());
    System.arraycopy(afterLocal, 0, inputs, LOCAL.length, afterLocal.length);
    return inputs;
  }

  private static AgentPolicy randomPolicy() {
    ActorShape shape = new ActorShape(InputSet.PAPER, true, 16, 16, 8);
    float[] weights = new float[shape.architecture().newNetwork(1).layout().size()];
    Random random = new Random(1);
    for (int i = 0; i < weights.length; i++) {
      weights[i] = (float) (0.25 * random.nextGaussian());
    }
    float[] ones = new float[InputSet.PAPER.size()];
    Arrays.fill(ones, 1);
    return new AgentPolicy(
        shape,
        weights,
        new InputScaling(new float[ones.length], ones),
        0,
        new ResidualForm(3, 0.1, ResidualForm.Reference.PAPER));
  }
}
