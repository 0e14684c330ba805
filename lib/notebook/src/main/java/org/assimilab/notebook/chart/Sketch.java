package org.assimilab.notebook.chart;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.assimilab.internal.Checks;
import org.assimilab.notebook.internal.chart.Scene;
import org.assimilab.notebook.internal.drawing.Colours;
import org.assimilab.notebook.internal.drawing.Drawing;
import org.assimilab.notebook.internal.drawing.Pen;

/**
 * A method's diagram: boxes on a grid, joined by arrows. A box is known by the first line of its
 * text; further lines are small print. An arrow goes round any box that is in its way.
 */
public final class Sketch extends Figure {
  private static final double MARGIN = 12;
  private static final double DETOUR = 24;
  private static final double TEXT_WIDTH = 170;

  private record Box(
      List<String> head, List<String> detail, double column, double row, Color colour) {
    double width() {
      return Math.max(Pen.widest(head, Pen.LABEL), Pen.widest(detail, Pen.NOTE)) + 22;
    }

    double textHeight() {
      return Pen.height(head, Pen.LABEL) + Pen.height(detail, Pen.NOTE);
    }
  }

  private record Arrow(String from, String to, String label) {}

  private final Map<String, Box> boxes = new LinkedHashMap<>();
  private final List<Arrow> arrows = new ArrayList<>();
  private String title = "";

  /** An empty sketch. */
  public Sketch() {}

  /** A title above the sketch. */
  public Sketch title(String text) {
    title = text("title", text);
    return this;
  }

  /** A grey box, counted from column 0 on the left and row 0 at the top; halves are allowed. */
  public Sketch box(String text, double column, double row) {
    return box(text, column, row, "grey");
  }

  /** A box in a colour, as {@link Chart#colour} names it. */
  public Sketch box(String text, double column, double row, String colour) {
    String[] parts = text("box's text", text).split("\n", 2);
    Checks.between("The column", column, 0, 12);
    Checks.between("The row", row, 0, 20);
    Checks.require(
        !boxes.containsKey(parts[0]),
        "Two boxes begin \"%s\": give each its own first line.",
        parts[0]);
    boxes.forEach(
        (name, box) ->
            Checks.require(
                Math.abs(box.column - column) >= 1 || Math.abs(box.row - row) >= 1,
                "The box \"%s\" would cover \"%s\": put them a whole column or row apart.",
                parts[0],
                name));
    List<String> detail = Pen.fit(parts.length > 1 ? parts[1] : "", Pen.NOTE, TEXT_WIDTH, 6);
    boxes.put(
        parts[0],
        new Box(
            Pen.fit(parts[0], Pen.LABEL, TEXT_WIDTH, 3),
            detail,
            column,
            row,
            Colours.parse(colour)));
    return this;
  }

  /** An arrow between two boxes. */
  public Sketch arrow(String from, String to) {
    return arrow(from, to, "");
  }

  /** An arrow with a few words beside it. */
  public Sketch arrow(String from, String to, String label) {
    for (String name : List.of(from, to)) {
      Checks.require(
          boxes.containsKey(name),
          "No box is called \"%s\": give one of %s.",
          name,
          boxes.keySet());
    }
    Checks.require(!from.equals(to), "The arrow starts and ends at \"%s\": give two boxes.", from);
    arrows.add(new Arrow(from, to, text("label", label)));
    return this;
  }

  private static List<String> label(Arrow arrow) {
    return Pen.fit(arrow.label, Pen.NOTE, 90, 3);
  }

  private Map<String, Rectangle2D> places() {
    double width = boxes.values().stream().mapToDouble(Box::width).max().orElse(0);
    double height = boxes.values().stream().mapToDouble(Box::textHeight).max().orElse(0) + 18;
    double gap =
        arrows.stream()
            .filter(
                arrow -> Math.abs(boxes.get(arrow.from).column - boxes.get(arrow.to).column) == 1)
            .mapToDouble(arrow -> Pen.widest(label(arrow), Pen.NOTE) + 18)
            .reduce(36, Math::max);
    Map<String, Rectangle2D> places = new LinkedHashMap<>();
    boxes.forEach(
        (name, box) ->
            places.put(
                name,
                new Rectangle2D.Double(
                    box.column * (width + gap), box.row * (height + 54), width, height)));
    return places;
  }

  /** The corners of an arrow: straight if the way is free, and otherwise round the side. */
  private List<Point2D> route(Arrow arrow, Map<String, Rectangle2D> places) {
    Rectangle2D from = places.get(arrow.from);
    Rectangle2D to = places.get(arrow.to);
    Line2D direct =
        new Line2D.Double(from.getCenterX(), from.getCenterY(), to.getCenterX(), to.getCenterY());
    boolean blocked =
        places.values().stream()
            .anyMatch(box -> box != from && box != to && direct.intersects(box));
    if (blocked && from.getY() == to.getY()) {
      boolean above = places.values().stream().allMatch(box -> box.getY() >= from.getY());
      double side = above ? from.getY() : from.getMaxY();
      double lane = side + (above ? -DETOUR : DETOUR);
      return List.of(
          point(direct.getX1(), side),
          point(direct.getX1(), lane),
          point(direct.getX2(), lane),
          point(direct.getX2(), side));
    }
    if (blocked && from.getX() == to.getX()) {
      double side = from.getMaxX();
      return List.of(
          point(side, direct.getY1()),
          point(side + DETOUR, direct.getY1()),
          point(side + DETOUR, direct.getY2()),
          point(side, direct.getY2()));
    }
    double dx = direct.getX2() - direct.getX1();
    double dy = direct.getY2() - direct.getY1();
    if (blocked) {
      Point2D corner = point(direct.getX1(), direct.getY2());
      boolean taken = places.values().stream().anyMatch(box -> box.contains(corner));
      Point2D turn = taken ? point(direct.getX2(), direct.getY1()) : corner;
      if (places.values().stream().noneMatch(box -> box.contains(turn))) {
        return List.of(exit(from, direct.getP1(), turn), turn, exit(to, direct.getP2(), turn));
      }
    }
    boolean twoWay =
        arrows.stream()
            .anyMatch(other -> other.from.equals(arrow.to) && other.to.equals(arrow.from));
    double shift = twoWay ? 7 / Math.hypot(dx, dy) : 0;
    Point2D start = point(direct.getX1() + shift * dy, direct.getY1() - shift * dx);
    Point2D end = point(start.getX() + dx, start.getY() + dy);
    return List.of(exit(from, start, end), exit(to, end, start));
  }

  private static Point2D point(double x, double y) {
    return new Point2D.Double(x, y);
  }

  /** Where the line from a point in a box towards another point leaves the box. */
  private static Point2D exit(Rectangle2D box, Point2D inside, Point2D towards) {
    double dx = towards.getX() - inside.getX();
    double dy = towards.getY() - inside.getY();
    double share =
        Math.min(
            Math.abs(((dx > 0 ? box.getMaxX() : box.getX()) - inside.getX()) / dx),
            Math.abs(((dy > 0 ? box.getMaxY() : box.getY()) - inside.getY()) / dy));
    return point(inside.getX() + share * dx, inside.getY() + share * dy);
  }

  /** Beside the middle of the arrow: on its left as it travels, or outside a detour. */
  private Rectangle2D labelPlace(Arrow arrow, List<Point2D> route) {
    Point2D a = route.get(route.size() / 2 - 1);
    Point2D b = route.get(route.size() / 2);
    double normalX = (b.getY() - a.getY()) / a.distance(b);
    double normalY = (a.getX() - b.getX()) / a.distance(b);
    if (route.size() == 4) {
      normalX = (a.getX() - route.get(0).getX()) / DETOUR;
      normalY = (a.getY() - route.get(0).getY()) / DETOUR;
    }
    double width = Pen.widest(label(arrow), Pen.NOTE);
    double height = Pen.height(label(arrow), Pen.NOTE);
    double away = 4 + (Math.abs(normalX) * width + Math.abs(normalY) * height) / 2;
    return new Rectangle2D.Double(
        (a.getX() + b.getX() - width) / 2 + away * normalX,
        (a.getY() + b.getY() - height) / 2 + away * normalY,
        width,
        height);
  }

  @Override
  Drawing draw(List<Scene> none, Dimension asked) {
    Checks.require(
        !boxes.isEmpty(), "The sketch has no boxes: add one with box(text, column, row).");
    Map<String, Rectangle2D> places = places();
    Rectangle2D all = places.values().iterator().next().getBounds2D();
    places.values().forEach(all::add);
    for (Arrow arrow : arrows) {
      route(arrow, places).forEach(all::add);
      all.add(labelPlace(arrow, route(arrow, places)));
    }
    double widest = asked == null ? 700 : asked.width - 2 * MARGIN;
    double width = Math.max(all.getWidth(), Math.min(widest, Pen.width(title, Pen.TITLE)));
    List<String> heading = Pen.fit(title, Pen.TITLE, width + 1, 2);
    double top = MARGIN + (heading.isEmpty() ? 0 : Pen.height(heading, Pen.TITLE) + 8);
    return new Drawing(
        (int) (width + 2 * MARGIN),
        (int) (top + all.getHeight() + MARGIN),
        pen -> {
          pen.lines(heading, MARGIN, MARGIN - 4, Pen.TITLE, Pen.INK, 0);
          pen.graphics().translate(MARGIN - all.getX(), top - all.getY());
          arrows.forEach(arrow -> paint(pen, arrow, route(arrow, places)));
          boxes.forEach((name, box) -> paint(pen, box, places.get(name)));
        });
  }

  private static void paint(Pen pen, Box box, Rectangle2D place) {
    RoundRectangle2D shape =
        new RoundRectangle2D.Double(
            place.getX(), place.getY(), place.getWidth(), place.getHeight(), 12, 12);
    pen.fill(shape, Colours.tint(box.colour, 0.13));
    pen.outline(shape, box.colour, 1.3);
    double top = place.getCenterY() - box.textHeight() / 2;
    pen.lines(box.head, place.getCenterX(), top, Pen.LABEL, Pen.INK, 0.5);
    pen.lines(
        box.detail,
        place.getCenterX(),
        top + Pen.height(box.head, Pen.LABEL),
        Pen.NOTE,
        Pen.FAINT_INK,
        0.5);
  }

  private void paint(Pen pen, Arrow arrow, List<Point2D> route) {
    Point2D tip = route.get(route.size() - 1);
    Point2D before = route.get(route.size() - 2);
    double dx = (tip.getX() - before.getX()) / tip.distance(before);
    double dy = (tip.getY() - before.getY()) / tip.distance(before);
    Path2D shaft = new Path2D.Double();
    shaft.moveTo(tip.getX() - 8 * dx, tip.getY() - 8 * dy);
    for (int i = route.size() - 2; i >= 0; i--) {
      shaft.lineTo(route.get(i).getX(), route.get(i).getY());
    }
    pen.outline(shaft, Pen.FAINT_INK, 1.3);
    Path2D head = new Path2D.Double();
    head.moveTo(tip.getX() - dx, tip.getY() - dy);
    head.lineTo(tip.getX() - 10 * dx + 4 * dy, tip.getY() - 10 * dy - 4 * dx);
    head.lineTo(tip.getX() - 10 * dx - 4 * dy, tip.getY() - 10 * dy + 4 * dx);
    pen.fill(head, Pen.FAINT_INK);
    Rectangle2D place = labelPlace(arrow, route);
    pen.lines(label(arrow), place.getCenterX(), place.getY(), Pen.NOTE, Pen.INK, 0.5);
  }

  @Override
  public String toString() {
    return (title.isEmpty() ? "" : title + ". ")
        + "Sketch of "
        + (arrows.isEmpty()
            ? String.join("; ", boxes.keySet())
            : arrows.stream()
                .map(arrow -> arrow.from + " → " + arrow.to)
                .collect(Collectors.joining("; ")))
        + ".";
  }
}
