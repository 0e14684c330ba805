package org.assimilab.notebook.internal;

import java.util.stream.Collectors;
import org.assimilab.progress.Progress;
import org.dflib.jjava.jupyter.Extension;
import org.dflib.jjava.jupyter.kernel.BaseKernel;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;

/** Readies a JJava kernel for assimilab. The kernel finds it as a service on the class path. */
public final class KernelExtension implements Extension {
  /** Called by the kernel. */
  public KernelExtension() {}

  @Override
  public void install(BaseKernel kernel) {
    Renderers.register(kernel.getRenderer());
    Progress.reportTo(
        new ProgressBar(new CellOutput(kernel.getIO().display), System::nanoTime).ticking());
    Message.showOn(
        message -> {
          DisplayData data = new DisplayData(message.text());
          message.rich().forEach(data::putData);
          kernel.getIO().display.display(data);
        });
    UnknownNames.watch(kernel);
    kernel.evalRaw(
        Imports.all().stream().map(name -> "import " + name + ";\n").collect(Collectors.joining()));
  }

  @Override
  public void uninstall(BaseKernel kernel) {
    Progress.reportTo(null);
    Message.showOn(null);
  }
}
