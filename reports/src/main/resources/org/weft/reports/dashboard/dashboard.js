// Asks Weft for its state once a second, and draws it with the report's painters.

const RETRY_MS = 5000;
/** An answer is due every second. After this long without one, the page no longer looks live. */
const OVERDUE_MS = 4000;
const part = (id) => document.getElementById(id);
const drawers = {};
const drawn = {};

/** Whether a part's content differs from the last time, so that hovers and selections last. */
function changed(id, content) {
  const text = JSON.stringify(content);
  return drawn[id] !== text && Boolean((drawn[id] = text));
}

function showFigure(id, figure) {
  part(id).hidden = !figure;
  if (!changed(id, figure) || !figure) return;
  drawers[id] ??= mountFigure(part(id), figure.type);
  drawers[id](figure);
}

/** Fills a table, and marks the cells of one column that tell of trouble. */
function showRows(id, rows, column, isTrouble) {
  part(id).hidden = rows.length === 0;
  if (!changed(id, rows)) return;
  part(id).querySelector("tbody").replaceChildren(...rows.map((texts) => {
    const row = element("tr");
    row.append(...texts.map((text) => element("td", text)));
    row.children[column].classList.toggle("worse", isTrouble(texts[column]));
    return row;
  }));
}

function say(id, text) {
  part(id).hidden = !text;
  part(id).textContent = text;
}

let scenario = "";

function showHeading(state) {
  document.title = part("title").textContent = `${state} on ${scenario}`;
}

function show(view) {
  scenario = view.scenario;
  showHeading(view.ending ? (view.ending.finished ? "Finished" : "Stopped") : view.stall ? "Stalled" : "Live");
  say("ending", view.ending?.text ?? "");
  say("trouble", view.stall);
  say("status", view.status);
  const { stage, share, detail } = view.progress;
  const [name, bar, amount] = part("progress").children;
  name.textContent = stage;
  bar.value = share;
  amount.textContent = `${Math.floor(100 * share)}%${detail && `, ${detail}`}`;
  showFigure("corridor", view.corridor);
  showFigure("rewards", view.rewards);
  showRows("alarms", view.alarms, 0, () => true);
  showRows("down", view.down, 0, () => true);
  showRows("devices", view.devices, 3, (decider) => !["agent", "baseline", "guard"].includes(decider));
  showRows("nodes", view.nodes, 2, (status) => status === "Unreachable" || status === "Down");
}

/** A suspended process keeps its connections open, so only the time tells. */
function showOverdue(askedAt) {
  const waitedMs = performance.now() - askedAt;
  if (waitedMs < OVERDUE_MS) return;
  showHeading("Stalled");
  say("trouble", `Weft has not answered for ${Math.round(waitedMs / 1000)} s, and may be suspended. This is the last state seen.`);
}

/** Weft holds the answer to "next" back for a second, so the page asks again at once. */
async function poll(address) {
  const watch = setInterval(showOverdue, 1000, performance.now());
  const view = await fetch(address).then((response) => response.json()).catch(() => null);
  clearInterval(watch);
  if (!view) {
    showHeading("No contact");
    say("trouble", "Weft no longer answers, and did not say that it had finished. This is the last state seen.");
    setTimeout(poll, RETRY_MS, "state");
    return;
  }
  if (!view.ending) poll("next");
  show(view);
}
poll("state");
