package org.assimilab.notebook.internal.cell;

import org.assimilab.notebook.internal.Internals;
import org.dflib.jjava.jupyter.channels.ShellChannel;
import org.dflib.jjava.jupyter.channels.ShellReplyEnvironment;
import org.dflib.jjava.jupyter.channels.StdinChannel;
import org.dflib.jjava.jupyter.messages.ContentType;
import org.dflib.jjava.jupyter.messages.Message;
import org.dflib.jjava.jupyter.messages.MessageType;

/** The notebook as a running cell sees it: all that the cell sends goes through its outflow. */
final class Page extends ShellReplyEnvironment implements AutoCloseable {
  private final Outflow outflow = new Outflow(this::deliver);

  Page(ShellReplyEnvironment env) throws ReflectiveOperationException {
    super(
        (ShellChannel) env.getShell(),
        (StdinChannel) Internals.read(env, "stdin"),
        env.getIopub(),
        env.getContext());
  }

  Outflow outflow() {
    return outflow;
  }

  @Override
  public <T extends ContentType<T>> void publish(T output) {
    outflow.send(output);
  }

  @SuppressWarnings("unchecked") // Each content is of the type that it names.
  private void deliver(ContentType<?> output) {
    var message = new Message<>(getContext(), (MessageType<Object>) output.getType(), output);
    Courier.deliver(() -> getIopub().sendMessage(message));
  }

  @Override
  public String readFromStdIn(String prompt, boolean isPassword) {
    outflow.flush();
    return super.readFromStdIn(prompt, isPassword);
  }

  @Override
  public void close() {
    outflow.close();
  }
}
