package org.assimilab.notebook.internal;

import java.util.stream.Collectors;
import org.assimilab.progress.Progress;
import org.dflib.jjava.jupyter.Extension;
import org.dflib.jjava.jupyter.kernel.BaseKernel;
import org.dflib.jjava.jupyter.kernel.DisplayStream;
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
    Message.showOn(message -> show(message, kernel.getIO().display));
    kernel.evalRaw(
        Imports.all().stream().map(name -> "import " + name + ";\n").collect(Collectors.joining()));
  }

  private static void show(Message message, DisplayStream stream) {
    DisplayData data = new DisplayData();
    if (!message.text().isEmpty()) {
      data.putText(message.text());
    }
    message.rich().forEach(data::putData);
    if (message.id() != null) {
      data.putTransientData("display_id", message.id());
    }
    if (message.replaces()) {
      stream.updateDisplay(data);
    } else {
      stream.display(data);
    }
  }

  @Override
  public void uninstall(BaseKernel kernel) {
    Progress.reportTo(null);
    Message.showOn(null);
  }
}
