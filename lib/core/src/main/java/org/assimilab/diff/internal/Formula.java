package org.assimilab.diff.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/**
 * Several {@link Primitive}s in one generated loop, so that the values between them never reach
 * memory. Values are numbered: first the operands, then the result of each term.
 *
 * @param single for each operand, whether it is one value that serves every place
 * @param stored the values that are written out
 */
public record Formula(List<Boolean> single, List<Term> terms, List<Integer> stored) {
  private static final Map<List<Object>, Kernel> MADE = new ConcurrentHashMap<>();

  /** One primitive of earlier values. */
  public record Term(Primitive primitive, List<Integer> operands) {}

  /** A formula's loop. */
  public interface Kernel {
    /**
     * Works through stretches. For each, the table has its length, where each operand starts, and
     * where each stored value does. Each is a whole number of vectors.
     */
    void run(Object values, int[] stretches);
  }

  /** Whether every term has a vector form. */
  public boolean vectorises() {
    return terms.stream().allMatch(term -> term.primitive.cost() > 0);
  }

  /** The loop, which all equal formulas share: Java then compiles it only once. */
  public Kernel kernel(boolean floats, boolean vectors) {
    return MADE.computeIfAbsent(
        List.of(this, floats, vectors),
        key -> Lanes.generate(Kernel.class, floats, vectors, this::writeStretches));
  }

  private void writeStretches(Lanes lanes) {
    GeneratorAdapter code = lanes.code;
    code.push(0);
    int entry = lanes.keep(Type.INT_TYPE);
    Label top = code.mark();
    int[] fields = new int[1 + single.size() + stored.size()];
    for (int f = 0; f < fields.length; f++) {
      code.loadArg(1);
      code.loadLocal(entry);
      code.arrayLoad(Type.INT_TYPE);
      fields[f] = lanes.keep(Type.INT_TYPE);
      code.iinc(entry, 1);
    }
    writeStretch(lanes, fields);
    code.loadLocal(entry);
    code.loadArg(1);
    code.arrayLength();
    code.ifICmp(GeneratorAdapter.LT, top);
  }

  /** Java checks the indices of a plain counted loop only once, before it starts. */
  private void writeStretch(Lanes lanes, int[] fields) {
    GeneratorAdapter code = lanes.code;
    int i = lanes.index(() -> code.push(0));
    Label top = code.mark();
    writeTerms(lanes, fields, i);
    code.iinc(i, lanes.count());
    code.loadLocal(i);
    code.loadLocal(fields[0]);
    code.ifICmp(GeneratorAdapter.LT, top);
  }

  private void writeTerms(Lanes lanes, int[] fields, int i) {
    List<Integer> values = new ArrayList<>();
    for (int k = 0; k < single.size(); k++) {
      int start = fields[1 + k];
      values.add(
          single.get(k)
              ? lanes.loadOne(() -> lanes.code.loadLocal(start))
              : lanes.load(lanes.sum(start, i, 0)));
    }
    for (Term term : terms) {
      values.add(
          term.primitive.write(lanes, term.operands.stream().mapToInt(values::get).toArray()));
    }
    for (int k = 0; k < stored.size(); k++) {
      lanes.store(values.get(stored.get(k)), lanes.sum(fields[1 + single.size() + k], i, 0));
    }
  }
}
