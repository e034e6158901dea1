// Keeps the page up to date, and shows progress and errors at its lower edge.
(() => {
  let shown = document.currentScript.dataset.page, wanted = shown, loading = false;
  const note = document.createElement("pre");
  note.id = "preview:status";
  note.setAttribute("role", "status");
  note.style.cssText = "position:fixed;inset:auto 0 0;z-index:9;margin:0;padding:.6em 1em;max-height:40vh;overflow:auto;" +
    "white-space:pre-wrap;font:13px/1.4 ui-monospace,monospace;color:#fff";

  function say(text, colour) {
    note.textContent = text;
    note.style.background = colour;
    if (text) document.documentElement.append(note); else note.remove();
  }

  // Nodes that are equal stay, and with them the scroll position and the decoded images.
  function patch(old, next) {
    const a = [...old.childNodes], b = [...next.childNodes];
    while (a.length && b.length && a[0].isEqualNode(b[0])) a.shift(), b.shift();
    let after = null;
    while (a.length && b.length && a.at(-1).isEqualNode(b.at(-1))) after = a.pop(), b.pop();
    if (a.length !== b.length) {
      a.forEach(node => node.remove());
      b.forEach(node => old.insertBefore(node, after));
      return;
    }
    a.forEach((node, i) => {
      if (node.isEqualNode(b[i])) return;
      if (node.nodeName === "DETAILS" && b[i].nodeName === "DETAILS") b[i].open = node.open;
      if (node.nodeType === Node.ELEMENT_NODE && node.cloneNode().isEqualNode(b[i].cloneNode())) patch(node, b[i]);
      else node.replaceWith(b[i]);
    });
  }

  async function load() {
    if (loading) return;
    loading = true;
    try {
      while (shown !== wanted) {
        const page = wanted;
        const next = new DOMParser().parseFromString(await (await fetch("/report.html")).text(), "text/html");
        document.documentElement.lang = next.documentElement.lang;
        document.querySelector("script[data-page]")?.remove();
        patch(document.head, next.head);
        patch(document.body, next.body);
        document.documentElement.dataset.page = shown = page;
      }
    } finally {
      loading = false;
    }
  }

  addEventListener("DOMContentLoaded", () => {
    const events = new EventSource("/events");
    events.onerror = () => say("The preview has stopped. Start dsgebook serve again.", "#555");
    events.onmessage = message => {
      const status = JSON.parse(message.data);
      wanted = status.page;
      load();
      if (status.progress) say(status.progress, "#14477d"); else say(status.error, "#8f1d1d");
    };
  });
})();
