// What every figure shares: colours, number formats, hover text, keys, and export as PNG and CSV.
// Text reaches the page through textContent or a canvas alone, so it never becomes markup.

const INK = "#1b2733";
const SOFT = "#566573";
const RULE = "#e6eaee";
const FONT = '-apple-system, "Segoe UI", Roboto, sans-serif';
// Okabe and Ito's colours, then Paul Tol's: both sets are made for colour-blind readers.
const SERIES_COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#d55e00", "#56b4e9",
  "#332288", "#999933", "#882255", "#44aa99", "#000000", "#ddcc77"];
// ColorBrewer's red-yellow-blue.
const SCALE_COLOURS = ["#a50026", "#d73027", "#f46d43", "#fdae61", "#fee090", "#e0f3f8",
  "#abd9e9", "#74add1"];
const IMAGE_SCALE = 2;

/**
 * By a figure's type: a function of its element that returns { draw, rows, image, stops }.
 * stops(figure) gives the values that the arrow keys visit, as { columns, rows, at(column, row) }.
 * Each is a { text, x, y } in the element's pixels, and may have a link.
 */
const painters = {};
/** Names that keep their colour from figure to figure. */
const colourOrder = [];

function seriesColour(name, index) {
  if (name === "none") return "#7b8794";
  const fixed = colourOrder.filter((other) => other !== "none").indexOf(name);
  return SERIES_COLOURS[(fixed < 0 ? index : fixed) % SERIES_COLOURS.length];
}

function scaleColour(value, scale) {
  const share = (value - scale.min) / (scale.max - scale.min || 1);
  return echarts.color.lerp(Math.max(0, Math.min(1, share)), SCALE_COLOURS);
}

/** A night runs on to 25:00, but a page that covers several days numbers them. */
let numbersDays = false;

function clock(timeS) {
  const day = numbersDays ? Math.floor(timeS / 86400) : 0;
  const whole = Math.round(timeS) - 86400 * day;
  const parts = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60, whole % 60];
  const time = parts.slice(0, parts[2] ? 3 : 2).map((part) => String(part).padStart(2, "0")).join(":");
  return numbersDays ? `day ${day + 1}, ${time}` : time;
}

const shortFormat = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 4 });
const longFormat = new Intl.NumberFormat("en-US", { maximumFractionDigits: 1 });

function brief(value) {
  if (value === null) return "–";
  return (Math.abs(value) < 1000 ? shortFormat : longFormat).format(value).replace("-", "−");
}

function onAxis(axis, value) {
  return axis.kind === "CLOCK" ? clock(value) : brief(value);
}

/** The lowest and highest of some values, gaps aside. */
function extent(values) {
  const known = values.filter((value) => value !== null);
  return known.length ? [known.reduce((a, b) => Math.min(a, b)), known.reduce((a, b) => Math.max(a, b))] : [0, 1];
}

function element(tag, text = "", className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

const hoverBox = Object.assign(element("div", "", "hover"), { hidden: true });
const cursor = Object.assign(element("div", "", "cursor"), { hidden: true });
// Always present, so that a screen reader speaks what the keys put into it.
const spoken = Object.assign(element("div", "", "spoken"), { role: "status" });
document.body.append(hoverBox, cursor, spoken);

function showBeside(text, x, y) {
  hoverBox.hidden = !text;
  hoverBox.textContent = text ?? "";
  hoverBox.style.left = 0;
  const fits = x + hoverBox.offsetWidth + 30 < innerWidth;
  hoverBox.style.left = `${Math.max(0, x + (fits ? 14 : -14 - hoverBox.offsetWidth))}px`;
  hoverBox.style.top = `${Math.min(y + 14, innerHeight - hoverBox.offsetHeight)}px`;
}

/** Shows beside the pointer what textAt(event) returns, if anything. */
function followPointer(target, textAt) {
  target.addEventListener("pointermove", (event) => showBeside(textAt(event), event.clientX, event.clientY));
  target.addEventListener("pointerleave", () => (hoverBox.hidden = true));
}

/** Lets the keys reach all that the pointer can: arrows, Home, End, Page Up and Page Down, and Enter. */
function followKeys(target, stopsNow) {
  let [column, row] = [0, 0];
  let stop;
  const hide = () => {
    cursor.hidden = hoverBox.hidden = true;
    stop = undefined;
  };
  target.tabIndex = 0;
  target.addEventListener("blur", hide);
  target.addEventListener("keydown", (event) => {
    if (event.target !== target || event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.key === "Escape") hide();
    if (event.key === "Enter" && stop?.link) location.href = stop.link;
    const move = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1],
      PageUp: [-10, 0], PageDown: [10, 0], Home: [-Infinity, 0], End: [Infinity, 0] }[event.key];
    if (!move) return;
    const { columns, rows, at } = stopsNow();
    if (columns * rows === 0) return;
    event.preventDefault();
    // The first arrow only shows where the cursor is. In a single file, any key moves along it.
    const [right, down] = stop || !event.key.startsWith("Arrow") ? move : [0, 0];
    const within = (index, count) => Math.max(0, Math.min(count - 1, index));
    column = within(column + right + (rows === 1 ? down : 0), columns);
    row = within(row + down + (columns === 1 ? right : 0), rows);
    stop = at(column, row);
    const corner = target.getBoundingClientRect();
    Object.assign(cursor.style, { left: `${scrollX + corner.x + stop.x}px`, top: `${scrollY + corner.y + stop.y}px` });
    cursor.hidden = false;
    cursor.scrollIntoView({ block: "nearest" });
    const { x, y } = cursor.getBoundingClientRect();
    showBeside((spoken.textContent = stop.text), x + 6, y + 6);
  });
}

function csvField(value) {
  if (typeof value !== "string") return value ?? "";
  // A spreadsheet would run text that starts like a formula.
  const text = /^[=+\-@\t\r]/.test(value) ? `'${value}` : value;
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function save(blob, title, extension) {
  const link = element("a");
  link.download = `${title.replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "") || "figure"}.${extension}`;
  link.href = URL.createObjectURL(blob);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

function saveCsv(title, rows) {
  const lines = rows.map((row) => `${row.map(csvField).join(",")}\r\n`);
  save(new Blob(["\ufeff", ...lines], { type: "text/csv" }), title, "csv");
}

async function savePng(title, url) {
  const picture = Object.assign(new Image(), { src: url });
  await picture.decode();
  const margin = 12 * IMAGE_SCALE;
  const canvas = element("canvas");
  canvas.width = picture.width + 2 * margin;
  canvas.height = picture.height + 4 * margin;
  const pen = canvas.getContext("2d");
  pen.fillStyle = "#fff";
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.fillStyle = INK;
  pen.font = `600 ${14 * IMAGE_SCALE}px ${FONT}`;
  pen.fillText(title, margin, 2 * margin, picture.width);
  pen.drawImage(picture, margin, 3 * margin);
  canvas.toBlob((blob) => save(blob, title, "png"));
}

/** Fills a figure element, and returns a function that draws a figure of that type in it. */
function mountFigure(host, type) {
  let shown;
  const title = element("span");
  const png = element("button", "PNG");
  const csv = element("button", "CSV");
  const caption = element("figcaption");
  const drawing = element("div", "", "drawing");
  caption.append(title, png, csv);
  host.append(caption, drawing);
  const painter = painters[type](drawing);
  followKeys(drawing, () => painter.stops(shown));
  drawing.role = "application";
  png.title = "Save this figure as an image";
  csv.title = "Save this figure's data";
  png.addEventListener("click", () => savePng(shown.title, painter.image()));
  csv.addEventListener("click", () => saveCsv(shown.title, painter.rows(shown)));
  let width = drawing.clientWidth;
  new ResizeObserver(() => {
    if (drawing.clientWidth > 0 && drawing.clientWidth !== width) {
      width = drawing.clientWidth;
      requestAnimationFrame(() => painter.draw(shown));
    }
  }).observe(drawing);
  return (figure) => {
    shown = figure;
    title.textContent = figure.title;
    drawing.ariaLabel = `${figure.title}. The arrow keys read its values.`;
    png.ariaLabel = `Save ${figure.title} as PNG`;
    csv.ariaLabel = `Save ${figure.title} as CSV`;
    painter.draw(figure);
  };
}
