package org.assimilab.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.commons.CodeSizeEvaluator;
import org.objectweb.asm.tree.ClassNode;

class InliningTest {
  /** HotSpot's FreqInlineSize. Inlined, the vector tanh made reservoirs allocate gigabytes. */
  private static final int LARGEST_INLINED = 325;

  @Test
  void theVectorTanhIsTooLargeToBeInlined() throws IOException {
    ClassNode kernels = new ClassNode();
    new ClassReader("org.assimilab.internal.SimdKernels").accept(kernels, 0);
    CodeSizeEvaluator size = new CodeSizeEvaluator(null);
    kernels.methods.stream().filter(m -> m.name.equals("tanh")).forEach(m -> m.accept(size));
    assertThat(size.getMinSize()).isGreaterThan(LARGEST_INLINED);
  }
}
