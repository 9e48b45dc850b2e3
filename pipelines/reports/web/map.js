// The report's map.
// These would falsify the colours of the measured map, so they give way to it.
const TINTS = ["service_area", "coverage", "uncertainty"];

const map = surveyMap("map", report.words);

const switches = L.control.layers({}, {}).addTo(map);
const legendLines = element("div", {});
const legend = document.getElementById("legend");
legend.append(element("summary", {}, report.words.legend), legendLines);
legend.open = innerHeight > 600 && innerWidth > 900;
new ResizeObserver(() => map.invalidateSize()).observe(map.getContainer());

let drawn = [];
let byPage = new Map();

function shapeOf(feature, layer, order) {
  const shape = featureShape(map, feature, layer, order);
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
      [shapeOf(one, layer, order), ...(one.number ? [radialNumber(one)] : [])])),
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
    legendLines.append(...legendRows(layer));
  }
}
map.on("overlayadd overlayremove", showLegend);

// The measured map's layers would hide one another, so one is shown at a time. Its page has a button for each.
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
if (report.baseMap) switches.addOverlay(baseLayer(report.baseMap, map).addTo(map), escaped(report.words.baseMap));
