"""Variables survive an edit of the methods and classes that they use, in the real kernel."""

import random

import pytest
from support import kernel_in, wait_until

BODIES = {
    "plain": "return {} * x;",
    "a lambda": "return DoubleStream.of(x).map(v -> {} * v).sum();",
    "two lambdas": "return DoubleStream.of(x).map(v -> -v).map(v -> -{} * v).sum();",
    "a lambda that captures": "return DoubleStream.of({}).map(v -> v * x).sum();",
    "an inner class": "return new Object() {{ double of() {{ return {} * x; }} }}.of();",
}
COPY = """<T> T copy(T value) throws Exception {
  var bytes = new ByteArrayOutputStream();
  new ObjectOutputStream(bytes).writeObject(value);
  return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
}"""


@pytest.fixture(scope="module")
def session(tmp_path_factory):
    with kernel_in(tmp_path_factory.mktemp("edits")) as kernel:
        yield kernel


def quietly(session, code):
    """Runs a cell that must lose nothing."""
    ran = session.run(code)
    assert (ran.status, ran.shown()) == ("ok", ""), code


def test_a_model_a_twin_and_a_run_survive_an_edit(session):
    quietly(session, "double rate(double x) { return -x; }")
    quietly(
        session,
        """var model = Model.ode(1, 0.01, (x, dxdt) -> dxdt[0] = rate(x[0]));
        var twin = Twin.of(model).cycles(20).seed(1);
        var run = twin.assimilate(Etkf.members(5));
        double score = run.rmse();""",
    )
    quietly(session, "double rate(double x) { return DoubleStream.of(x).map(v -> -2 * v).sum(); }")
    assert session.text("twin != null && run.rmse() == score") == "true"
    decayed = float(session.text("model.advance(new double[] {1}, 100)[0]"))
    assert decayed == pytest.approx(0.1353352832, rel=1e-7)


def test_every_holder_follows_any_sequence_of_edits(session):
    quietly(
        session,
        """double f(double x) { return 0; }
        double g(double x) { return f(x); }
        var inferred = (DoubleUnaryOperator) x -> f(x);
        DoubleUnaryOperator declared = x -> f(x), indirect = x -> g(x), assigned;
        assigned = x -> f(x);
        class Holder implements DoubleUnaryOperator {
          public double applyAsDouble(double x) { return f(x); }
        }
        var holders = new ArrayList<>(List.of(inferred, declared, indirect, assigned));
        holders.add(new Holder());
        holders.add(x -> f(x));""",
    )
    edits = [*BODIES.values(), "typo", "wrong type"] * 2
    random.Random(1).shuffle(edits)
    for factor, body in enumerate([*edits, BODIES["plain"]], 1):
        if body == "typo":
            session.run("double f(double x) { return xx; }")
        elif body == "wrong type":
            assert session.run('double f(double x) { return "x"; }').status == "error"
        else:
            quietly(session, f"double f(double x) {{ {body.format(factor)} }}")
            values = "holders.stream().map(h -> h.applyAsDouble(10)).distinct().toList()"
            assert session.text(values) == f"[{factor}0.0]", body
            assert session.text("inferred.applyAsDouble(1)") == f"{factor}.0"


@pytest.mark.parametrize(
    ("name", "declaration", "made"),
    [
        ("Rec", "record Rec(double own) { %s }", "new Rec(1)"),
        ("Plain", "class Plain { static final int N = 3; double own = 1; %s }", "new Plain()"),
        ("Kind", "enum Kind { ONE; double own = 1; %s }", "Kind.ONE"),
    ],
)
def test_objects_follow_an_edit_of_their_methods(session, name, declaration, made):
    quietly(session, declaration % "double of(double x) { return 0; }" + f"var a{name} = {made};")
    bodies = [body for kind, body in BODIES.items() if kind != "an inner class"]
    bodies += ["return DoubleStream.of(x).map(v -> {} * v * own).sum();", BODIES["plain"]]
    for factor, body in enumerate(bodies, 1):
        quietly(session, declaration % f"double of(double x) {{ {body.format(factor)} }}")
        assert session.text(f"a{name}.of(10)") == f"{factor}0.0"


def test_a_sealed_family_follows_an_edit(session):
    family = """sealed interface Shape { double area();
        record A() implements Shape { public double area() { return %d; } }
        record B() implements Shape { public double area() { return 2 * %d; } }
        record C() implements Shape { public double area() { return 3 * %d; } } }"""
    quietly(session, family % (1, 1, 1))
    quietly(session, "List<Shape> shapes = List.of(new Shape.A(), new Shape.B(), new Shape.C());")
    quietly(session, family % (5, 5, 5))
    assert session.text("shapes.stream().map(Shape::area).toList()") == "[5.0, 10.0, 15.0]"


def test_a_lambda_follows_its_own_body_and_never_takes_anothers(session):
    maker = "List<IntSupplier> make() { return List.of(%s); }"
    quietly(session, COPY + maker % "() -> 1" + "var early = make().get(0);")
    quietly(session, maker % "() -> 2")
    assert session.text("early.getAsInt()") == "2"
    quietly(session, maker % "() -> 30, () -> 2, () -> 40")
    assert session.text("early.getAsInt()") == "2"
    copies = "copy(make()).stream().map(IntSupplier::getAsInt).toList()"
    assert session.text(copies) == "[30, 2, 40]"
    quietly(session, maker % "")
    assert session.text("early.getAsInt()") == "2"


def test_the_lambdas_of_an_object_can_be_serialised(session):
    quietly(
        session,
        COPY
        + """record Pair(int n) implements Serializable {
          List<IntSupplier> both() { return List.of(() -> n, () -> -n); }
          IntSupplier other() { return () -> 7; }
        }""",
    )
    both = "copy(new Pair(3).both()).stream().map(IntSupplier::getAsInt).toList()"
    assert session.text(both) == "[3, -3]"
    assert session.text("copy(new Pair(3).other()).getAsInt()") == "7"


@pytest.mark.parametrize(
    "value", ["() -> %d", "new IntSupplier() { public int getAsInt() { return %d; } }"]
)
def test_declaring_a_variable_again_leaves_its_earlier_value_alone(session, value):
    quietly(session, f"IntSupplier one = {value % 8}; var before = one;")
    quietly(session, "IntSupplier reader = () -> one.getAsInt();")
    quietly(session, f"IntSupplier one = {value % 12};")
    assert (
        session.text("List.of(before.getAsInt(), one.getAsInt(), reader.getAsInt())")
        == "[8, 12, 12]"
    )


def test_a_lambda_reads_a_setting_that_is_declared_again(session):
    quietly(session, "int forcing = 8; DoubleSupplier reads = () -> forcing;")
    quietly(session, "int forcing = 12;")
    assert session.text("reads.getAsDouble()") == "12.0"
    assert "still use the old forcing" in session.run("double forcing = 8.5;").shown()


@pytest.mark.parametrize(
    "member",
    [
        "static double F = %d;",
        "static final double F = %d;",
        "static double F = first(); static double first() { return %d; }",
        "static double F = DoubleStream.of(1).map(v -> %d * v).sum();",
    ],
)
def test_an_edit_of_a_static_value_takes_effect(session, member):
    for value in (8, 12):
        session.run(f"class Settings {{ {member % value} }}")
        assert session.text("Settings.F") == f"{value}.0"


def test_a_class_that_is_run_again_reads_the_variables_again(session):
    for value in (8, 12):
        session.run(f"double base = {value}; class Derived {{ static double F = base; }} 0")
        assert session.text("Derived.F") == f"{value}.0"


def test_what_is_lost_is_named(session):
    quietly(
        session,
        "record Point(int x) {} Point o = new Point(1), p = o, q = p; var r = new Point(2);",
    )
    quietly(session, "int apart = 5;")
    said = session.run(
        "record Point(int x, int y) { Point(int x) { this(x, 0); } } Point q = new Point(1, 2);"
    ).shown()
    assert "The variables o, p and r have lost their values" in said
    assert "still use the old Point" in said
    quietly(session, "apart")
    assert session.text("apart + q.y()") == "7"


def test_a_variable_waits_while_what_it_needs_does_not_compile(session):
    quietly(session, "int half(int n) { return n / 2; } var halved = half(8);")
    assert "cannot use halved" in session.run('int half(int n) { return "n"; }').shown()
    quietly(session, "int half(int n) { return n / 2 + 1; }")
    assert session.text("halved") == "4"


def test_a_loop_in_edited_code_can_be_stopped(session):
    quietly(session, "record Spin() { void go() {} } var spin = new Spin(); Thread worker;")
    quietly(
        session,
        """record Spin() { void go() { Runnable loop = () -> {
          worker = Thread.currentThread(); System.out.println("turning"); while (true) {} };
          loop.run(); } }""",
    )
    assert "interrupted" in session.run("spin.go()", stop_at="turning").error()
    ended = """worker == Thread.currentThread() || Arrays.stream(worker.getStackTrace())
        .noneMatch(frame -> frame.getClassName().startsWith("REPL."))"""
    wait_until(lambda: session.text(ended) == "true", seconds=30)
