package org.assimilab.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assimilab.Reference.assertClose;
import static org.assimilab.filter.Gaussian.randomObservation;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.assimilab.filter.internal.wrappers.Rotation;
import org.assimilab.model.Ensemble;
import org.assimilab.observe.Observation;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class RotationTest {
  @Property(tries = 80, seed = "1")
  void rotationMovesTheMembersAndKeepsTheirMoments(
      @ForAll @IntRange(min = 3, max = 20) int members,
      @ForAll @IntRange(min = 1, max = 25) int size,
      @ForAll long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    Ensemble prior = Ensemble.around(random.doubles(size, -9, 9).toArray(), 2, members, random);
    Observation observation = randomObservation(3, size, random);
    for (Filter filter : List.of(Etkf.members(members).inflation(1.1), Enkf.members(members))) {
      Ensemble plain = filter.analyse(prior, observation, seed);
      Ensemble rotated = filter.rotated().analyse(prior, observation, seed);
      assertThat(rotated.mean()).containsExactly(plain.mean(), within(1e-12));
      assertClose(rotated.covariance(), plain.covariance(), 1e-11);
      assertThat(Math.abs(rotated.member(0)[0] - plain.member(0)[0])).isGreaterThan(1e-9);
    }
  }

  @Test
  void rotationsAreUniform() {
    // Less its fixed direction, a uniform orthogonal matrix has a trace of mean 0 and variance 1.
    int draws = 4000;
    Rotation rotation = new Rotation(5, new SplittableRandom(1));
    SimpleMatrix mean = new SimpleMatrix(5, 5);
    double squaredTrace = 0;
    for (int draw = 0; draw < draws; draw++) {
      Ensemble identity = Ensemble.of(SimpleMatrix.identity(5).toArray2());
      rotation.draw().apply(identity);
      SimpleMatrix matrix = new SimpleMatrix(identity.states());
      mean = mean.plus(1.0 / draws, matrix);
      squaredTrace += Math.pow(matrix.trace() - 1, 2) / draws;
    }
    assertClose(mean.toArray2(), SimpleMatrix.filled(5, 5, 0.2).toArray2(), 0.03);
    assertThat(squaredTrace).isCloseTo(1, within(0.1));
  }
}
