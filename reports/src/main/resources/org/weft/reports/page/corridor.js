// The road from above. Traffic runs to the right, the median is at the top, and a long road wraps.

const ROAD = { width: 1200, margin: 56, lane: 22, rowM: 7000, ramp: 26, above: 20, below: 84 };
/** By who decided, the colour of a device that is not under its usual control. */
const SOURCE_COLOURS = { fallback: "#e69f00", "fail-safe": "#f4a6c6" };
const BLANK_COLOUR = "#39424c";

function shape(tag, attributes, hover) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  if (hover) node.dataset.hover = hover;
  return node;
}

function words(text, x, y, attributes = {}) {
  const node = shape("text", { x, y, fill: SOFT, "font-size": 12, "text-anchor": "middle", "pointer-events": "none", ...attributes });
  node.textContent = text;
  return node;
}

function shorten(text, width) {
  return echarts.format.truncateText(text, width, `12px ${FONT}`, "…");
}

/** Places the segments in rows of about equal length, all to one scale. */
function layOutRoad(segments) {
  const totalM = segments.reduce((sum, segment) => sum + segment.lengthM, 0);
  const rowM = totalM / Math.ceil(totalM / ROAD.rowM);
  const rowHeight = ROAD.above + extent(segments.map((segment) => segment.lanes))[1] * ROAD.lane + ROAD.below;
  let [row, rowStartM, startM] = [0, 0, 0];
  const places = segments.map((segment) => {
    if (startM > rowStartM && startM + segment.lengthM / 2 > (row + 1) * rowM) [row, rowStartM] = [row + 1, startM];
    const place = { segment, row, startM, offsetM: startM - rowStartM };
    startM += segment.lengthM;
    return place;
  });
  const perMetre = (ROAD.width - 2 * ROAD.margin) / extent(places.map((place) => place.offsetM + place.segment.lengthM))[1];
  for (const place of places) {
    place.x = ROAD.margin + place.offsetM * perMetre;
    place.width = place.segment.lengthM * perMetre;
    place.top = 34 + place.row * rowHeight + ROAD.above;
    place.bottom = place.top + place.segment.lanes * ROAD.lane;
  }
  return { places, height: 34 + (row + 1) * rowHeight };
}

function drawLanes({ segment, x, width, top, bottom, offsetM, startM }, frame, scale) {
  const parts = Array.from({ length: segment.lanes }, (_, lane) => {
    const speed = frame?.speeds[segment.firstCell + lane] ?? null;
    const fill = speed === null ? "#c9d1d9" : scaleColour(speed, scale);
    const hover = `${segment.id}, lane ${lane + 1}, ${brief(segment.lengthM)} m${speed === null ? "" : `\n${Math.round(speed)} km/h`}`;
    return shape("rect", { x, y: bottom - (lane + 1) * ROAD.lane, width, height: ROAD.lane, fill, stroke: "#fff" }, hover);
  });
  const weave = segment.onRamp && segment.offRamp;
  parts.push(words(shorten(segment.id, width), x + width / 2, top - 6, weave ? { fill: INK, "font-weight": 700 } : {}));
  if (offsetM === 0) parts.push(words(`${(startM / 1000).toFixed(1)} km`, x - 5, top + 15, { "text-anchor": "end" }));
  return parts;
}

function drawRamps({ segment, x, width, bottom }, frame) {
  const ramp = (from, to, hover) => shape("path", { d: `M${from}L${to}`, stroke: "#aab4be", "stroke-width": 9 }, hover);
  const [inner, outer] = [bottom - 4, bottom + ROAD.ramp];
  const parts = [];
  if (segment.offRamp) {
    parts.push(ramp([x + width - 12, inner], [x + width + 14, outer], `Off-ramp ${segment.offRamp.id}`));
  }
  if (segment.onRamp) {
    const queue = frame?.queues[segment.entry] ?? null;
    const hover = `On-ramp ${segment.onRamp.id}${queue === null ? "" : `\n${Math.round(queue)} vehicles queued`}`;
    parts.push(ramp([x - 14, outer], [x + 12, inner], hover));
    if (segment.onRamp.metered || queue >= 1) parts.push(...drawQueue(segment.onRamp, queue, x - 14, outer));
  }
  return parts;
}

function drawQueue({ id, storage }, queue, cx, cy) {
  const gauge = { x: cx - 32, y: cy + 30, height: 6, rx: 2 };
  return [
    words(shorten(id, 90), cx, cy + 24, { fill: INK }),
    shape("rect", { ...gauge, width: 64, fill: "#dde3e9" }),
    shape("rect", { ...gauge, width: 64 * Math.min(1, queue / storage || 0), fill: queue > storage ? "#d55e00" : "#0072b2" }),
    words(queue === null ? `holds ${storage}` : `queue ${Math.round(queue)} of ${storage}`, cx, cy + 49, { "font-size": 11 }),
  ];
}

function deviceHover(kind, device, command, { source, reason }) {
  return `${kind} ${device.id}${command ? `\n${command}, from the ${source}` : ""}${reason ? `\n${reason}` : ""}`;
}

function drawSign(device, { x, width, bottom }, limit, origin, frame, unit) {
  const [cx, cy] = [x + Math.min(14, width / 2), bottom - (device.lane + 0.5) * ROAD.lane];
  const blank = Boolean(frame) && limit === null;
  const fill = SOURCE_COLOURS[origin.source] ?? (blank ? BLANK_COLOUR : "#fff");
  const hover = deviceHover("Sign", device, frame && (blank ? "blank" : `${brief(limit)} ${unit}`), origin);
  return [
    shape("circle", { cx, cy, r: 10, fill, stroke: blank ? "#fff" : "#c1121f", "stroke-width": blank ? 1 : 2 }, hover),
    words(limit === null ? "" : Math.round(limit), cx, cy + 3.5, { fill: INK, "font-size": 10, "font-weight": 700 }),
  ];
}

function drawMeter(device, { x, bottom }, rate, origin) {
  const [cx, cy] = [x - 14, bottom + ROAD.ramp];
  const percent = rate !== null && `${Math.round(100 * rate)}%`;
  const unusual = SOURCE_COLOURS[origin.source];
  return [
    shape("rect", { x: cx - 20, y: cy - 9, width: 40, height: 18, rx: 4, fill: unusual ?? INK },
      deviceHover("Meter", device, percent && `${percent} of capacity`, origin)),
    words(percent || "meter", cx, cy + 4, { fill: unusual ? INK : "#fff", "font-size": 11, "font-weight": 700 }),
  ];
}

/** Without a frame, every incident is drawn. */
function drawIncident(incident, { x, width, bottom }, frame, stepS) {
  if (frame && !(incident.startS < frame.timeS + stepS && frame.timeS < incident.endS)) return [];
  const hover = `Incident, ${clock(incident.startS)}–${clock(incident.endS)}`;
  return incident.lanes.flatMap((lane) => {
    const [cx, cy] = [x + width / 2, bottom - (lane + 0.5) * ROAD.lane];
    return [shape("circle", { cx, cy, r: 9, fill: INK }, hover), words("✕", cx, cy + 4, { fill: "#fff", "font-weight": 700 })];
  });
}

function drawWaiting({ x, bottom }, frame) {
  const waiting = Math.round(frame?.queues[0] ?? 0);
  return waiting ? [words(`${waiting} waiting to enter`, x, bottom + 16, { fill: INK, "text-anchor": "start" })] : [];
}

function stepText(figure, frame) {
  return frame ? `${clock(frame.timeS)}–${clock(frame.timeS + figure.stepS)}` : "";
}

function drawKey(figure, frame) {
  const start = { "text-anchor": "start" };
  const parts = [
    words("Traffic runs →, lane 1 is lowest", ROAD.margin, 18, start),
    shape("circle", { cx: 262, cy: 14, r: 6, fill: "#fff", stroke: "#c1121f", "stroke-width": 2 }),
    words(`lane sign (${figure.signUnit})`, 274, 18, start),
    shape("rect", { x: 384, y: 8, width: 20, height: 12, rx: 3, fill: INK }),
    words("meter (rate)", 410, 18, start),
  ];
  if (!frame) return parts;
  const bar = ROAD.width - ROAD.margin - 144;
  const slices = Array.from({ length: 40 }, (_, i) =>
    shape("rect", { x: bar + 3 * i, y: 9, width: 4, height: 10, fill: echarts.color.lerp(i / 39, SCALE_COLOURS) }));
  return [
    ...parts,
    shape("circle", { cx: 506, cy: 14, r: 6, fill: BLANK_COLOUR }),
    words("blank sign", 518, 18, start),
    ...Object.entries(SOURCE_COLOURS).flatMap(([source, fill], i) =>
      [shape("rect", { x: 596 + 82 * i, y: 8, width: 12, height: 12, rx: 3, fill }), words(source, 613 + 82 * i, 18, start)]),
    words(stepText(figure, frame), 822, 19, { fill: INK, "font-size": 14, "font-weight": 700 }),
    words(`${figure.scale.label}  ${figure.scale.min}`, bar - 5, 18, { "text-anchor": "end" }),
    ...slices,
    words(figure.scale.max, bar + 126, 18, start),
  ];
}

function corridorRows(figure, frame) {
  const time = frame ? clock(frame.timeS) : null;
  return [
    ["Time of day", "Place", "Quantity", "Value"],
    ...figure.segments.flatMap((segment) => [
      [null, segment.id, "Length (m)", segment.lengthM],
      [null, segment.id, "Lanes", segment.lanes],
      ...(frame?.speeds.slice(segment.firstCell, segment.firstCell + segment.lanes) ?? [])
        .map((speed, lane) => [time, `${segment.id}.${lane + 1}`, figure.scale.label, speed]),
      ...(frame && segment.onRamp ? [[clock(frame.timeS + figure.stepS), segment.onRamp.id, "Queue (veh)", frame.queues[segment.entry]]] : []),
    ]),
    ...(frame ? figure.devices : []).map((device, i) => [time, device.id, device.lane < 0 ? "Rate" : `Shown limit (${figure.signUnit})`, frame.applied[i]]),
  ];
}

painters.CorridorFigure = (host) => {
  let shown;
  let frame;
  const svg = shape("svg", { "font-family": FONT, role: "img" });
  const road = element("div", "", "corridor");
  const slider = element("label", "Time of day", "slider");
  const input = Object.assign(element("input"), { type: "range" });
  const time = element("output");
  road.append(svg);
  slider.append(input, time);
  host.append(road, slider);
  followPointer(svg, (event) => event.target.dataset.hover);

  function paint() {
    frame = shown.frames[input.valueAsNumber];
    time.textContent = input.ariaValueText = stepText(shown, frame);
    const { places, height } = layOutRoad(shown.segments);
    svg.setAttribute("viewBox", `0 0 ${ROAD.width} ${height}`);
    svg.setAttribute("aria-label", shown.title);
    svg.replaceChildren(
      ...drawKey(shown, frame),
      ...drawWaiting(places[0], frame),
      ...places.flatMap((place) => drawRamps(place, frame)),
      ...places.flatMap((place) => drawLanes(place, frame, shown.scale)),
      ...shown.devices.flatMap((device, i) => (device.lane < 0 ? drawMeter : drawSign)(
        device, places[device.segment], frame?.applied[i] ?? null, { source: frame?.sources[i], reason: frame?.reasons[i] }, frame, shown.signUnit)),
      ...shown.incidents.flatMap((incident) => drawIncident(incident, places[incident.segment], frame, shown.stepS)),
    );
  }
  input.addEventListener("input", paint);

  return {
    rows: (figure) => corridorRows(figure, frame),
    stops() {
      const parts = svg.querySelectorAll("[data-hover]");
      const at = (column) => {
        parts[column].scrollIntoView({ block: "nearest", inline: "nearest" });
        const [box, corner] = [parts[column], host].map((each) => each.getBoundingClientRect());
        return { text: parts[column].dataset.hover, x: box.x + box.width / 2 - corner.x, y: box.y + box.height / 2 - corner.y };
      };
      return { columns: parts.length, rows: 1, at };
    },
    image() {
      const copy = svg.cloneNode(true);
      copy.setAttribute("width", ROAD.width * IMAGE_SCALE);
      copy.setAttribute("height", svg.viewBox.baseVal.height * IMAGE_SCALE);
      return `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(copy))}`;
    },
    draw(figure) {
      if (figure === shown) return;
      shown = figure;
      slider.hidden = figure.frames.length < 2;
      input.max = Math.max(0, figure.frames.length - 1);
      input.value = figure.shown;
      paint();
    },
  };
};
