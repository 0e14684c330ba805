package org.assimilab.notebook.internal.help;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import jdk.jshell.JShell;
import org.assimilab.notebook.internal.Connection;
import org.assimilab.notebook.internal.Message;
import org.dflib.jjava.jupyter.Extension;
import org.dflib.jjava.jupyter.channels.ShellHandler;
import org.dflib.jjava.jupyter.kernel.BaseKernel;
import org.dflib.jjava.jupyter.kernel.ReplacementOptions;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.dflib.jjava.jupyter.messages.ContentType;
import org.dflib.jjava.jupyter.messages.MessageType;
import org.dflib.jjava.jupyter.messages.reply.CompleteReply;
import org.dflib.jjava.jupyter.messages.reply.ErrorReply;
import org.dflib.jjava.jupyter.messages.reply.InspectReply;
import org.dflib.jjava.jupyter.messages.request.CompleteRequest;
import org.dflib.jjava.jupyter.messages.request.InspectRequest;

/** The kernel extension that answers Shift-Tab and Tab. */
public final class HelpExtension implements Extension {
  /** Called by the kernel, which finds this class as a service. */
  public HelpExtension() {}

  @Override
  public void install(BaseKernel kernel) {
    JShell shell;
    try {
      shell = (JShell) kernel.getClass().getMethod("getJShell").invoke(kernel);
    } catch (ReflectiveOperationException e) {
      System.err.println("With this version of JJava, Shift-Tab shows no Javadoc: " + e);
      return;
    }
    HelpPages.know(new Cells(shell));
    Tooltips tooltips = new Tooltips(shell);
    Connection.whenMade(
        connection -> {
          connection.setHandler(
              MessageType.INSPECT_REQUEST,
              replying(InspectReply.MESSAGE_TYPE, request -> inspect(tooltips, request)));
          connection.setHandler(
              MessageType.COMPLETE_REQUEST,
              replying(CompleteReply.MESSAGE_TYPE, request -> complete(kernel, request)));
        });
  }

  @Override
  public void uninstall(BaseKernel kernel) {
    HelpPages.know(null);
  }

  private static <Q, A extends ContentType<A>> ShellHandler<Q> replying(
      MessageType<A> type, Function<Q, A> answer) {
    return (env, request) -> {
      env.setBusyDeferIdle();
      try {
        env.reply(answer.apply(request.getContent()));
      } catch (RuntimeException | LinkageError | StackOverflowError e) {
        env.replyError(type.error(), ErrorReply.of(new IllegalStateException(e)));
      }
    };
  }

  private static InspectReply inspect(Tooltips tooltips, InspectRequest request) {
    Page page = tooltips.at(request.getCode(), index(request.getCode(), request.getCursorPos()));
    if (page.isEmpty()) {
      return new InspectReply(false, new DisplayData());
    }
    Message message = page.message();
    DisplayData data = new DisplayData(message.text());
    message.rich().forEach(data::putData);
    return new InspectReply(true, data);
  }

  private static CompleteReply complete(BaseKernel kernel, CompleteRequest request) {
    String code = request.getCode();
    int at = index(code, request.getCursorPos());
    ReplacementOptions options = kernel.complete(code, at);
    if (options == null) {
      return new CompleteReply(List.of(), request.getCursorPos(), request.getCursorPos(), Map.of());
    }
    int start = options.getSourceStart();
    return new CompleteReply(
        Completions.useful(options.getReplacements(), code.substring(0, start), start < at),
        code.codePointCount(0, start),
        code.codePointCount(0, options.getSourceEnd()),
        Map.of());
  }

  /** Jupyter counts code points, and Java UTF-16 units. */
  private static int index(String code, int position) {
    int length = code.codePointCount(0, code.length());
    return code.offsetByCodePoints(0, Math.max(0, Math.min(position, length)));
  }
}
