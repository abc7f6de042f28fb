package org.weft.api.study;

import io.jenetics.AnyChromosome;
import io.jenetics.AnyGene;
import io.jenetics.Chromosome;
import io.jenetics.Genotype;
import io.jenetics.Mutator;
import io.jenetics.MutatorResult;
import io.jenetics.Phenotype;
import io.jenetics.TournamentSelector;
import io.jenetics.TruncationSelector;
import io.jenetics.UniformCrossover;
import io.jenetics.engine.Engine;
import io.jenetics.engine.EvolutionStart;
import io.jenetics.util.ISeq;
import io.jenetics.util.MSeq;
import io.jenetics.util.RandomRegistry;
import io.jenetics.util.Seq;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/**
 * A genetic search for the costliest fault plan. A gene is one fault. The same seed and costs give
 * the same plans in the same order, so a search resumes by going through its stored costs again.
 */
final class FaultEvolution {
  /** The random plans that a search starts from. */
  static final int FIRST_PLANS = 40;

  private static final int SURVIVORS = 8;
  private static final int OFFSPRING = 16;
  private static final double CROSSOVER = 0.3;

  /** So many generations without a new plan mean that there is none left nearby. */
  private static final int MOST_BARREN = 100;

  private final FaultSpace space;
  private final int faults;
  private final int budget;
  private final Function<List<List<PlannedFault>>, double[]> costs;
  private final Map<List<PlannedFault>, Double> tried = new LinkedHashMap<>();

  /**
   * Prepares one search.
   *
   * @param faults how many a plan has at most
   * @param budget how many different plans it may try
   * @param costs what each of some plans costs. It gets a whole generation at once
   */
  FaultEvolution(
      FaultSpace space,
      int faults,
      int budget,
      Function<List<List<PlannedFault>>, double[]> costs) {
    this.space = space;
    this.faults = faults;
    this.budget = budget;
    this.costs = costs;
  }

  /**
   * Every plan that it tried, in order, with its cost.
   *
   * @param firstPlans how many are drawn at random. The whole budget makes it a random search
   */
  Map<List<PlannedFault>, Double> run(long seed, int firstPlans) {
    // Jenetics draws from its registry, which "with" scopes to this thread.
    return RandomRegistry.with(new SplittableRandom(seed), random -> evolve(firstPlans, random));
  }

  private Map<List<PlannedFault>, Double> evolve(int firstPlans, RandomGenerator random) {
    Genotype<AnyGene<PlannedFault>> shape =
        Genotype.of(AnyChromosome.of(() -> space.draw(random), faults));
    Engine<AnyGene<PlannedFault>, Double> engine =
        new Engine.Builder<AnyGene<PlannedFault>, Double>(this::evaluate, shape)
            .maximizing()
            .populationSize(SURVIVORS + OFFSPRING)
            .offspringSize(OFFSPRING)
            .survivorsSelector(new TruncationSelector<>())
            .offspringSelector(new TournamentSelector<>(3))
            .alterers(new UniformCrossover<>(CROSSOVER, 0.5), new OneFaultMutator())
            .maximalPhenotypeAge(Long.MAX_VALUE)
            .executor(Runnable::run)
            .build();
    ISeq<Phenotype<AnyGene<PlannedFault>, Double>> population =
        evaluate(ISeq.of(() -> Phenotype.of(shape.newInstance(), 1), firstPlans));
    int barren = 0;
    for (long generation = 1; tried.size() < budget && barren < MOST_BARREN; generation++) {
      int before = tried.size();
      population = engine.evolve(EvolutionStart.of(distinct(population), generation)).population();
      barren = tried.size() == before ? barren + 1 : 0;
    }
    return tried;
  }

  /**
   * One plan for each cost. Where one of its faults does nothing, a plan has many twins, which
   * would soon crowd out every other idea.
   */
  private static ISeq<Phenotype<AnyGene<PlannedFault>, Double>> distinct(
      ISeq<Phenotype<AnyGene<PlannedFault>, Double>> population) {
    Set<Double> seen = new HashSet<>();
    return population.stream().filter(one -> seen.add(one.fitness())).collect(ISeq.toISeq());
  }

  /**
   * A plan that was tried before costs nothing more, and one beyond the budget counts as harmless.
   */
  private ISeq<Phenotype<AnyGene<PlannedFault>, Double>> evaluate(
      Seq<Phenotype<AnyGene<PlannedFault>, Double>> population) {
    List<List<PlannedFault>> fresh =
        population.stream()
            .map(FaultEvolution::planOf)
            .distinct()
            .filter(plan -> !tried.containsKey(plan))
            .limit(budget - tried.size())
            .toList();
    double[] found = costs.apply(fresh);
    for (int i = 0; i < found.length; i++) {
      tried.put(fresh.get(i), found[i]);
    }
    return population
        .map(one -> one.withFitness(tried.getOrDefault(planOf(one), Double.NEGATIVE_INFINITY)))
        .asISeq();
  }

  private static List<PlannedFault> planOf(Phenotype<AnyGene<PlannedFault>, Double> individual) {
    return PlannedFault.planOf(individual.genotype().chromosome().stream().map(AnyGene::allele));
  }

  /** Changes one fault of every offspring. */
  private final class OneFaultMutator extends Mutator<AnyGene<PlannedFault>, Double> {
    OneFaultMutator() {
      super(1);
    }

    @Override
    protected MutatorResult<Chromosome<AnyGene<PlannedFault>>> mutate(
        Chromosome<AnyGene<PlannedFault>> plan, double probability, RandomGenerator random) {
      MSeq<AnyGene<PlannedFault>> genes = MSeq.of(plan);
      int index = random.nextInt(genes.length());
      AnyGene<PlannedFault> gene = genes.get(index);
      genes.set(index, gene.newInstance(space.near(gene.allele(), random)));
      return new MutatorResult<>(plan.newInstance(genes.toISeq()), 1);
    }
  }
}
