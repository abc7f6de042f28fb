// Draws a report's figures. Those behind a tab wait until it is chosen.

const report = JSON.parse(document.getElementById("data").textContent);
colourOrder.push(...report.colourOrder);
const lastTimeOf = (figure) => figure.timeEdgesS?.at(-1) ?? (figure.x?.kind === "CLOCK" ? figure.x.max : 0);
numbersDays = report.figures.some((figure) => lastTimeOf(figure) > 48 * 3600);

// A whole day needs more width than a peak, and more still if several lines share it.
const LONG_S = 5 * 3600;
for (const group of document.querySelectorAll(".figures")) {
  const figure = report.figures[group.firstChild?.dataset.figure];
  const times = figure?.timeEdgesS ?? (figure?.x?.kind === "CLOCK" ? figure.series?.[0]?.x : []) ?? [];
  group.classList.toggle("long", times.at(-1) - times[0] > LONG_S);
  group.classList.toggle("busy", figure?.series?.length > 2);
}

function drawVisibleFigures() {
  for (const host of document.querySelectorAll(".figures:not([hidden]) > figure:empty")) {
    const figure = report.figures[host.dataset.figure];
    mountFigure(host, figure.type)(figure);
  }
}

// The chosen tabs are kept in the browser's history, so that going back finds the page as it was left.
document.querySelectorAll(".tabs").forEach((tabs, t) => {
  const buttons = [...tabs.querySelectorAll("button")];
  const groups = tabs.querySelectorAll(".figures");
  const show = (chosen) => buttons.forEach((button, i) => {
    button.ariaSelected = i === chosen;
    button.tabIndex = i === chosen ? 0 : -1;
    groups[i].hidden = i !== chosen;
  });
  const choose = (chosen) => {
    show(chosen);
    buttons[chosen].focus();
    history.replaceState({ ...history.state, [t]: chosen }, "");
    drawVisibleFigures();
  };
  buttons.forEach((button, i) => {
    Object.assign(button, { role: "tab", hidden: buttons.length === 1 });
    Object.assign(groups[i], { role: "tabpanel", ariaLabel: button.textContent });
    button.addEventListener("click", () => choose(i));
    button.addEventListener("keydown", (event) => {
      const next = { ArrowLeft: i - 1, ArrowRight: i + 1, Home: 0, End: -1 }[event.key];
      if (next === undefined || event.altKey) return;
      event.preventDefault();
      choose((next + buttons.length) % buttons.length);
    });
  });
  show(Math.min(history.state?.[t] ?? 0, buttons.length - 1));
});
drawVisibleFigures();
