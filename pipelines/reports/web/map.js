// The map. Leaflet reads a string as HTML, so it is given elements, or text that `escaped` has been through.
const MARKS = {
  circle: [11, '<circle cx="10" cy="10" r="7.5"/>'],
  square: [14, '<rect x="2.5" y="2.5" width="15" height="15"/>'],
  diamond: [12, '<path d="M10 2 18 10 10 18 2 10z"/>'],
  cross: [16, '<path d="M10 1v18M1 10h18" stroke-width="5"/>'],
  cross2: [16, '<path d="M2 2 18 18M2 18 18 2" stroke-width="5"/>'],
  half_square: [14, '<rect x="2.5" y="2.5" width="15" height="15" fill="white"/><path d="M2.5 2.5h6v15h-6z"/>'],
  triangle: [20, '<path d="M10 2 18 18H2z"/>'],
};
// These would falsify the colours of the measured map, so they give way to it.
const TINTS = ["service_area", "coverage", "uncertainty"];
const escaped = (text) => element("span", {}, text).innerHTML;

const map = L.map("map", { zoomControl: false, zoomSnap: 0.25, maxZoom: 20, zoomAnimation: false }).setView([0, 0], 2);
map.attributionControl.setPrefix("Leaflet");
L.control.zoom({ zoomInTitle: report.words.zoomIn, zoomOutTitle: report.words.zoomOut }).addTo(map);
const Scale = L.Control.Scale.extend({
  _updateScale(scale, text, ratio) {
    const [length, unit] = text.split(" ");
    L.Control.Scale.prototype._updateScale.call(this, scale, `${length} ${report.words[unit]}`, ratio);
  },
});
new Scale({ imperial: false, maxWidth: 140 }).addTo(map);
map.createPane("base").style.zIndex = 250;

const switches = L.control.layers({}, {}).addTo(map);
const legendLines = element("div", {});
const legend = document.getElementById("legend");
legend.append(element("summary", {}, report.words.legend), legendLines);
legend.open = innerHeight > 600 && innerWidth > 900;
new ResizeObserver(() => map.invalidateSize()).observe(map.getContainer());

let drawn = [];
let byPage = new Map();

function markHtml(style) {
  const fill = style.fill ? style.colour : "white";
  return `<svg viewBox="0 0 20 20" fill="${fill}" stroke="${style.colour}" stroke-width="3">${MARKS[style.marker][1]}</svg>`;
}

function shapeOf(feature, style, layer, order) {
  const pane = `layer${order}`;
  if (!map.getPane(pane)) map.createPane(pane).style.zIndex = 400 + order;
  const size = MARKS[style.marker][0];
  const shape = L.GeoJSON.geometryToLayer(feature.shape, {
    pane, color: style.colour, weight: style.width, stroke: style.width > 0, fillOpacity: style.fill,
    smoothFactor: isMeasuredMap(layer) ? 0 : 1, dashArray: style.dashed ? "8 6" : null, className: layer.name,
    interactive: layer.name !== "uncertainty",
    pointToLayer: (_, at) => L.marker(at, {
      pane, keyboard: false, icon: L.divIcon({ html: markHtml(style), iconSize: [size, size], className: `mark ${layer.name}` }),
    }),
  });
  const named = style.marker === "triangle";
  shape.bindTooltip(() => element("span", {}, feature.label),
    named ? { permanent: true, direction: "right", offset: [8, 0], className: "name" } : { sticky: true });
  if (feature.link && feature.link in report.pages) {
    shape.on("click", (event) => follow(feature.link, event));
    shape.page = feature.link;
    shape.kind = layer.name;
    byPage.set(feature.link, [...(byPage.get(feature.link) || []), shape]);
  }
  return shape;
}

function showLayers(layers) {
  for (const { group } of drawn) { switches.removeLayer(group); group.remove(); }
  byPage = new Map();
  drawn = layers.map((layer, order) => ({
    layer, group: L.featureGroup(layer.features.flatMap((one) =>
      [shapeOf(one, layer.styles[one.style], layer, order), ...(one.number ? [radialNumber(one)] : [])])),
  }));
  for (const { layer, group } of [...drawn].reverse()) {
    if (layer.visible) group.addTo(map);
    switches.addOverlay(group, escaped(layer.title));
  }
  showLegend();
}

function showLegend() {
  legendLines.replaceChildren();
  const measured = drawn.some(({ layer, group }) => isMeasuredMap(layer) && map.hasLayer(group));
  map.getContainer().classList.toggle("measured", measured);
  // The classes of a route or of the measured map stand under its title: the map's first, and a route's last.
  const isRoute = (layer) => layer.name.startsWith("route_");
  const rank = (layer) => isRoute(layer) - isMeasuredMap(layer);
  for (const { layer, group } of [...drawn].reverse().sort((a, b) => rank(a.layer) - rank(b.layer))) {
    if (!map.hasLayer(group) || (measured && TINTS.includes(layer.name))) continue;
    if (rank(layer)) legendLines.append(element("b", {}, layer.title));
    const type = layer.features[0].shape.type;
    for (const style of layer.styles) {
      const sample = element("i", {});
      if (type === "Point") sample.innerHTML = markHtml(style);
      else if (type.endsWith("Polygon")) sample.style.background = style.colour + Math.round(style.fill * 255).toString(16).padStart(2, "0");
      else sample.style.cssText = `height:0;border-top:${style.width}px ${style.dashed ? "dashed" : "solid"} ${style.colour}`;
      legendLines.append(element("p", {}, sample, style.title));
    }
  }
}
map.on("overlayadd overlayremove", showLegend);

// The measured map's layers would hide one another, so one is shown at a time. Its page has a button for each.
const isMeasuredMap = (layer) => layer.name.startsWith("map_");
let shownByPage = false;

function showMeasuredMap(name) {
  for (const { layer, group } of drawn.filter((one) => isMeasuredMap(one.layer))) {
    if (layer.name === name) group.addTo(map);
    else group.remove();
  }
}

function layersBlock(block) {
  shownByPage = true;
  const first = block.choices[0]?.[0];
  showMeasuredMap(first);
  return element("p", { id: "choices" }, ...block.choices.map(([name, title]) => element("button",
    { type: "button", value: name, ariaPressed: String(name === first), onclick: () => showMeasuredMap(name) }, title)));
}

function leaveMeasuredMap() {
  if (shownByPage) showMeasuredMap(null);
  shownByPage = false;
}

map.on("overlayadd overlayremove", (event) => {
  const layer = drawn.find(({ group }) => group === event.layer)?.layer;
  if (!layer || !isMeasuredMap(layer)) return;
  const added = event.type === "overlayadd";
  document.querySelector(`#choices [value=${layer.name}]`)?.setAttribute("aria-pressed", added);
  // Leaflet's list of layers does not follow changes made while it handles a click.
  if (added) setTimeout(() => map.hasLayer(event.layer) && showMeasuredMap(layer.name));
});

if (report.tiles) {
  const tiles = L.tileLayer(report.tiles.url, { attribution: escaped(report.tiles.credit), maxNativeZoom: 18, maxZoom: 20 });
  switches.addOverlay(tiles.addTo(map), escaped(report.words.tiles));
}
if (report.baseMap) {
  const { pictures, corners, features, credit, locality } = report.baseMap;
  const look = { pane: "base", color: "#909090", weight: 1, fillOpacity: 0.08, radius: 2 };
  const shapes = features.map(({ shape, label }) => {
    const made = L.GeoJSON.geometryToLayer(shape, { ...look, pointToLayer: (_, at) => L.circleMarker(at, look) });
    return label ? made.bindTooltip(() => element("span", {}, label), { sticky: true }) : made;
  });
  const images = pictures.map((source) => L.imageOverlay(source, corners, { pane: "base", opacity: 0.7, zIndex: 0 }));
  const group = L.layerGroup([...images, ...(locality ? [localityLayer(locality, map)] : []), ...shapes], { attribution: escaped(credit) });
  switches.addOverlay(group.addTo(map), escaped(report.words.baseMap));
}
