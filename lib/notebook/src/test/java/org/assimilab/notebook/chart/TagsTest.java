package org.assimilab.notebook.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.assimilab.notebook.internal.chart.Tags;
import org.junit.jupiter.api.Test;

class TagsTest {
  @Test
  void namesOfACrowdTouchNothingAndStayInThePlot() {
    Rectangle2D plot = new Rectangle2D.Double(0, 0, 600, 400);
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      double left = 440 * random.nextDouble();
      List<Tags.Tag> crowd =
          IntStream.range(0, 12)
              .mapToObj(
                  n ->
                      new Tags.Tag(
                          "Method " + n, left + random.nextInt(160), 300 + random.nextInt(100)))
              .toList();
      Tags tags = new Tags(600, 400, crowd);
      tags.avoid(0, 280, 600, 290);
      List<Tags.Placed> placed = tags.place();
      assertThat(placed).extracting(Tags.Placed::tag).containsExactlyInAnyOrderElementsOf(crowd);
      for (Tags.Placed place : placed) {
        assertThat(plot.contains(place.box())).isTrue();
        assertThat(place.box().intersectsLine(0, 280, 600, 290)).isFalse();
        assertThat(placed).noneMatch(p -> p != place && p.box().intersects(place.box()));
        assertThat(crowd).noneMatch(tag -> place.box().contains(tag.x(), tag.y()));
      }
    }
  }

  @Test
  void aLoneNameStandsToTheRightWithoutALine() {
    Tags.Placed place = new Tags(600, 400, List.of(new Tags.Tag("ETKF", 100, 100))).place().get(0);
    assertThat(place.box().getMinX()).isBetween(103.0, 110.0);
    assertThat(place.box().getCenterY()).isEqualTo(100);
    assertThat(place.needsLeader()).isFalse();
  }

  @Test
  void tooManyNamesAreRefused() {
    Chart chart = new Chart("x", "y");
    IntStream.range(0, 100).forEach(n -> chart.tag("point " + n, n, n));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> chart.tag("last", 0, 0))
        .withMessageContaining("last");
  }
}
