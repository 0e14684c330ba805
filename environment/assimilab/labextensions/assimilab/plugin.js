// A JupyterLab extension that needs no build: it imports nothing, and takes all from `app`.
(() => {
  "use strict";

  const PROGRESS_TYPE = "application/vnd.assimilab.progress.v1+json";
  const QUIET_MILLISECONDS = 1000;
  const PAGES = { manual: "assimilab Manual", api: "assimilab API" };
  const STYLE = `
    .assimilab-progress {
      position: absolute; z-index: 10; left: 0; right: 0; bottom: 0;
      display: flex; align-items: center; gap: 0.8em; padding: 0.4em 1em; cursor: pointer;
      font: var(--jp-ui-font-size1) var(--jp-ui-font-family); color: var(--jp-ui-font-color1);
      background: var(--jp-layout-color1); border: none;
      border-top: 2px solid var(--jp-brand-color1); white-space: nowrap; width: 100%;
    }
    .assimilab-progress progress { flex: 0 1 16em; min-width: 4em; }
    .assimilab-progress span { overflow: hidden; text-overflow: ellipsis; }`;

  /** The strip at the foot of one notebook. It follows the messages to and from the kernel. */
  class Strip {
    constructor(panel) {
      this.panel = panel;
      this.node = document.createElement("button");
      this.node.className = "assimilab-progress";
      this.node.title = "Go to the running cell";
      this.node.onclick = () => this.goToCell();
      [this.count, this.bar, this.task] = ["b", "progress", "span"].map((tag) =>
        this.node.appendChild(document.createElement(tag)),
      );
      this.reset();
      const context = panel.sessionContext;
      context.kernelChanged.connect(() => this.follow(context.session?.kernel));
      context.statusChanged.connect((_, status) => {
        if (/restarting|dead|terminating/.test(status)) this.reset();
      });
      panel.disposed.connect(() => this.follow(null));
      this.follow(context.session?.kernel);
    }

    follow(kernel) {
      this.kernel?.anyMessage.disconnect(this.read, this);
      this.kernel = kernel;
      kernel?.anyMessage.connect(this.read, this);
      this.reset();
    }

    reset() {
      clearTimeout(this.timer);
      this.timer = null;
      this.waiting = new Map(); // from a request's id to its cell's, in the order of running
      this.finished = 0;
      this.report = null;
      this.node.remove();
    }

    read(_, { msg }) {
      const type = msg.header.msg_type;
      const parent = msg.parent_header?.msg_id;
      const idle = type === "status" && msg.content.execution_state === "idle";
      if (type === "execute_request" && msg.metadata.cellId) {
        this.waiting.set(msg.header.msg_id, msg.metadata.cellId);
        this.timer ??= setTimeout(() => this.panel.node.append(this.node), QUIET_MILLISECONDS);
      } else if ((type === "execute_reply" || idle) && this.waiting.delete(parent)) {
        this.finished++;
        this.report = null;
      } else if (this.waiting.has(parent) && msg.content.data?.[PROGRESS_TYPE]) {
        this.report = msg.content.data;
      } else {
        return;
      }
      if (this.waiting.size) this.draw();
      else this.reset();
    }

    draw() {
      const total = this.finished + this.waiting.size;
      this.count.textContent = total > 1 ? `Cell ${this.finished + 1} of ${total}` : "Running";
      this.task.textContent = this.report?.["text/plain"] ?? "";
      // The bar is the task's where the cell reports one, and otherwise that of the cells.
      const share = this.report
        ? this.report["text/html"]?.match(/<progress[^>]* value="([\d.]+)"/)?.[1]
        : this.finished / total;
      if (share) this.bar.value = Number(share);
      else this.bar.removeAttribute("value");
    }

    goToCell() {
      const [running] = this.waiting.values();
      const notebook = this.panel.content;
      const index = notebook.widgets.findIndex((cell) => cell.model.id === running);
      if (index >= 0) notebook.scrollToItem(index, "center");
    }
  }

  function showProgress(app) {
    document.head.appendChild(document.createElement("style")).textContent = STYLE;
    app.docRegistry.addWidgetExtension("Notebook", { createNew: (panel) => void new Strip(panel) });
  }

  function addHelpCommands(app) {
    for (const [page, label] of Object.entries(PAGES)) {
      const url = `${app.serviceManager.serverSettings.baseUrl}assimilab/${page}/`;
      app.commands.addCommand(`assimilab:${page}`, {
        label,
        describedBy: { args: { type: "object", properties: {} } },
        execute: () => void window.open(url, "_blank", "noopener"),
      });
    }
  }

  const plugins = [
    { id: "assimilab:progress", autoStart: true, activate: showProgress },
    { id: "assimilab:help", autoStart: true, activate: addHelpCommands },
  ];

  // JupyterLab loads an extension as a container of module federation, which is these two calls.
  (window._JUPYTERLAB ??= {}).assimilab = {
    init: () => {},
    get: async () => () => ({ __esModule: true, default: plugins }),
  };
})();
