// How the report and the window draw a layer. Leaflet reads a string as HTML, so it is given elements, or `escaped` text.
const MARKS = {
  circle: [11, '<circle cx="10" cy="10" r="7.5"/>'],
  square: [14, '<rect x="2.5" y="2.5" width="15" height="15"/>'],
  diamond: [12, '<path d="M10 2 18 10 10 18 2 10z"/>'],
  cross: [16, '<path d="M10 1v18M1 10h18" stroke-width="5"/>'],
  cross2: [16, '<path d="M2 2 18 18M2 18 18 2" stroke-width="5"/>'],
  half_square: [14, '<rect x="2.5" y="2.5" width="15" height="15" fill="white"/><path d="M2.5 2.5h6v15h-6z"/>'],
  triangle: [20, '<path d="M10 2 18 18H2z"/>'],
};

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  for (const child of children) made.append(child);
  return made;
}

const escaped = (text) => element("span", {}, text).innerHTML;
const isMeasuredMap = (layer) => layer.name.startsWith("map_");

function surveyMap(container, words) {
  const made = L.map(container, { zoomControl: false, zoomSnap: 0.25, maxZoom: 20, zoomAnimation: false }).setView([0, 0], 2);
  made.attributionControl.setPrefix("Leaflet");
  L.control.zoom({ zoomInTitle: words.zoomIn, zoomOutTitle: words.zoomOut }).addTo(made);
  const Scale = L.Control.Scale.extend({
    _updateScale(scale, text, ratio) {
      const [length, unit] = text.split(" ");
      L.Control.Scale.prototype._updateScale.call(this, scale, `${length} ${words[unit]}`, ratio);
    },
  });
  new Scale({ imperial: false, maxWidth: 140 }).addTo(made);
  made.createPane("base").style.zIndex = 250;
  let isDue = false;
  made.on("moveend tooltipopen tooltipclose", ({ tooltip }) => {
    if (isDue || (tooltip && !tooltip.options.permanent)) return;
    isDue = true;
    requestAnimationFrame(() => { isDue = false; partNames(made.getContainer()); });
  });
  return made;
}

// A name goes left of its mark at the map's edge or on another name, and is hidden if it fits on neither side.
function partNames(container) {
  const [frame, taken] = [container.getBoundingClientRect(), []];
  for (const name of container.querySelectorAll(".leaflet-tooltip.name")) {
    name.style.translate = "";
    const { left, top, bottom, width } = name.getBoundingClientRect();
    const sides = [0, -width - 28].map((shift) => ({ shift, left: left + shift, right: left + shift + width, top, bottom }));
    const free = sides.filter((box) => !taken.some((other) =>
      box.left < other.right && other.left < box.right && box.top < other.bottom && other.top < box.bottom));
    const box = free.find((one) => one.left >= frame.left && one.right <= frame.right) ?? free[0];
    name.style.visibility = box ? "" : "hidden";
    if (!box) continue;
    name.style.translate = `${box.shift}px`;
    taken.push(box);
  }
}

function markHtml(style) {
  const fill = style.fill ? style.colour : "white";
  return `<svg viewBox="0 0 20 20" fill="${fill}" stroke="${style.colour}" stroke-width="3">${MARKS[style.marker][1]}</svg>`;
}

function featureShape(map, feature, layer, order, markerOptions = {}) {
  const [pane, style] = [`layer${order}`, layer.styles[feature.style]];
  if (!map.getPane(pane)) map.createPane(pane).style.zIndex = 400 + order;
  const size = MARKS[style.marker][0];
  const shape = L.GeoJSON.geometryToLayer(feature.shape, {
    pane, color: style.colour, weight: style.width, stroke: style.width > 0, fillOpacity: style.fill,
    smoothFactor: isMeasuredMap(layer) ? 0 : 1, dashArray: style.dashed ? "8 6" : null, className: layer.name,
    interactive: layer.name !== "uncertainty",
    pointToLayer: (_, at) => L.marker(at, {
      pane, keyboard: false, ...markerOptions,
      icon: L.divIcon({ html: markHtml(style), iconSize: [size, size], className: `mark ${layer.name}` }),
    }),
  });
  const named = style.marker === "triangle";
  return shape.bindTooltip(() => element("span", {}, feature.label),
    named ? { permanent: true, direction: "right", offset: [8, 0], className: "name" } : { sticky: true });
}

function legendRows(layer) {
  const type = layer.features[0].shape.type;
  return layer.styles.map((style) => {
    const sample = element("i", {});
    if (type === "Point") sample.innerHTML = markHtml(style);
    else if (type.endsWith("Polygon")) sample.style.background = style.colour + Math.round(style.fill * 255).toString(16).padStart(2, "0");
    else sample.style.cssText = `height:0;border-top:${style.width}px ${style.dashed ? "dashed" : "solid"} ${style.colour}`;
    return element("p", {}, sample, style.title);
  });
}

function baseLayer({ pictures, corners, features, credit, locality }, map) {
  const look = { pane: "base", color: "#909090", weight: 1, fillOpacity: 0.08, radius: 2 };
  const shapes = features.map(({ shape, label }) => {
    const made = L.GeoJSON.geometryToLayer(shape, { ...look, pointToLayer: (_, at) => L.circleMarker(at, look) });
    return label ? made.bindTooltip(() => element("span", {}, label), { sticky: true }) : made;
  });
  const images = pictures.map((source) => L.imageOverlay(source, corners, { pane: "base", opacity: 0.7, zIndex: 0 }));
  return L.layerGroup([...images, ...(locality ? [localityLayer(locality, map)] : []), ...shapes], { attribution: escaped(credit) });
}
