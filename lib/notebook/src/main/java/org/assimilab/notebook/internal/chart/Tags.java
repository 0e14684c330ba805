package org.assimilab.notebook.internal.chart;

import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.assimilab.notebook.internal.drawing.Pen;

/**
 * Finds room for the names of points, in pixels from the plot's top left corner. Each name takes
 * the nearest place where it touches no other name and no mark, and the most crowded points choose
 * first.
 */
public final class Tags {
  /** More names than this cannot be read, and would take long to place. */
  public static final int MOST = 100;

  private static final double HEIGHT = 14;
  private static final double NEAREST = 7;
  private static final double STEP = 6;
  private static final int RINGS = 24;
  private static final int DIRECTIONS = 16;
  private static final double CROWD = 60;

  /** In pixels of further distance that are worth going to avoid each fault. */
  private static final double ON_A_NAME = 1e5;

  private static final double ON_A_MARK = 1e3;
  private static final double CROSSING = 80;

  /** A name and its point. */
  public record Tag(String text, double x, double y) {}

  /** Where a name goes. A line leads to it if it could be taken for another point's. */
  public record Placed(Tag tag, Rectangle2D box, Line2D leader, boolean needsLeader) {}

  private final Rectangle2D plot;
  private final List<Tag> tags;
  private final List<Line2D> marks = new ArrayList<>();

  /** For a plot of this size in pixels. */
  public Tags(double width, double height, List<Tag> tags) {
    plot = new Rectangle2D.Double(2, 2, width - 4, height - 4);
    this.tags = tags;
    tags.forEach(tag -> avoid(tag.x, tag.y, tag.x, tag.y));
  }

  /** A piece of a line, or a dot if its ends are the same. */
  public void avoid(double x0, double y0, double x1, double y1) {
    marks.add(new Line2D.Double(x0, y0, x1, y1));
  }

  /** Finds a place for each name, the most crowded first. */
  public List<Placed> place() {
    List<Placed> placed = new ArrayList<>();
    for (Tag tag : tags.stream().sorted(Comparator.comparingLong(t -> -crowd(t))).toList()) {
      placed.add(best(tag, placed));
    }
    return placed;
  }

  private long crowd(Tag tag) {
    return tags.stream().filter(t -> Math.hypot(t.x - tag.x, t.y - tag.y) < CROWD).count();
  }

  private Placed best(Tag tag, List<Placed> others) {
    Placed best = null;
    double least = Double.POSITIVE_INFINITY;
    for (int ring = 0; ring < RINGS && ring * STEP < least; ring++) {
      for (int direction = 0; direction < DIRECTIONS; direction++) {
        Placed place = at(tag, NEAREST + ring * STEP, direction);
        // Of equally near places, the one to the right reads best.
        double cost = ring * STEP + (direction == 0 ? 0 : 1) + faults(place, others);
        if (cost < least) {
          least = cost;
          best = place;
        }
      }
    }
    return best;
  }

  private Placed at(Tag tag, double distance, int direction) {
    double cos = Math.cos(2 * Math.PI * direction / DIRECTIONS);
    double sin = Math.sin(2 * Math.PI * direction / DIRECTIONS);
    double x = tag.x + distance * cos;
    double y = tag.y - distance * sin;
    double width = Pen.width(tag.text, Pen.SMALL) + 4;
    Rectangle2D box =
        new Rectangle2D.Double(
            x + (side(cos) - 1) * width / 2, y - (side(sin) + 1) * HEIGHT / 2, width, HEIGHT);
    boolean nearAnother =
        tags.stream().anyMatch(t -> t != tag && grown(box, distance + 2).contains(t.x, t.y));
    Line2D leader = new Line2D.Double(tag.x, tag.y, x, y);
    return new Placed(tag, box, leader, distance > NEAREST || nearAnother);
  }

  private static double side(double component) {
    return Math.abs(component) < 0.1 ? 0 : Math.signum(component);
  }

  private double faults(Placed place, List<Placed> others) {
    Rectangle2D room = grown(place.box, 3.5);
    double cost = plot.contains(place.box) ? 0 : ON_A_NAME;
    cost += marks.stream().anyMatch(room::intersectsLine) ? ON_A_MARK : 0;
    // A leader too short to be seen would leave the name to two points.
    cost += place.needsLeader && isShort(place.leader) ? CROSSING : 0;
    for (Placed other : others) {
      cost += grown(place.box, 1).intersects(other.box) ? ON_A_NAME : 0;
      cost += other.box.intersectsLine(place.leader) ? ON_A_MARK : 0;
      cost += place.box.intersectsLine(other.leader) ? ON_A_MARK : 0;
      cost += place.leader.intersectsLine(other.leader) ? CROSSING : 0;
    }
    for (Tag other : tags) {
      cost += other != place.tag && place.leader.ptSegDist(other.x, other.y) < 4 ? CROSSING : 0;
    }
    return cost;
  }

  private static boolean isShort(Line2D leader) {
    return leader.getP1().distance(leader.getP2()) < NEAREST + STEP / 2;
  }

  private static Rectangle2D grown(Rectangle2D box, double by) {
    return new Rectangle2D.Double(
        box.getX() - by, box.getY() - by, box.getWidth() + 2 * by, box.getHeight() + 2 * by);
  }

  void paint(Pen pen) {
    for (Placed place : place()) {
      Line2D line = place.leader;
      if (place.needsLeader) {
        pen.line(line.getX1(), line.getY1(), line.getX2(), line.getY2(), Pen.FAINT_INK, 0.6);
      }
      Rectangle2D box = place.box;
      pen.text(place.tag.text, box.getCenterX(), box.getCenterY(), Pen.SMALL, Pen.INK, 0.5);
    }
  }
}
