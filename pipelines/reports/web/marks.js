// The map's marks: radials' numbers, the choice among marks that overlap, and the view of a page's own.
const CLOSEST_ZOOM = 18;
const PLACE_ZOOM = 16;
const APART_ZOOM = 15;
const NUMBER_OFFSET_PX = 22;
const LANDMARKS = ["zones", "stations", "squares"];
const chosenLabel = L.tooltip({ permanent: true, direction: "bottom", offset: [0, 12], className: "chosen-name" });
const lent = L.layerGroup().addTo(map);
let chosen = [];
let isPlaceShown = false;
map.createPane("numbers").style.zIndex = 660;

const shapesOf = (kinds) => [...byPage.values()].flat().filter((shape) => kinds.includes(shape.kind));
const centreOf = (shape) => shape.getLatLng?.() || shape.getBounds().getCenter();
const overlap = (a, b) => a.left <= b.right && b.left <= a.right && a.top <= b.bottom && b.top <= a.bottom;

// The number stands just past the radial's far end, and twice as far while the zones' marks are on stems.
function radialNumber({ shape, number, label, link }) {
  const line = (shape.type === "LineString" ? shape.coordinates : shape.coordinates.flat()).map(([lon, lat]) => L.latLng(lat, lon));
  const along = map.project(line.at(-1), CLOSEST_ZOOM).subtract(map.project(line[0], CLOSEST_ZOOM));
  const offset = along.multiplyBy(NUMBER_OFFSET_PX / (Math.hypot(along.x, along.y) || 1));
  const html = element("b", { style: `--past: ${offset.x}px ${offset.y}px` }, number);
  const icon = L.divIcon({ html, className: "number", iconSize: [0, 0], iconAnchor: [-offset.x, -offset.y] });
  return L.marker(line.at(-1), { pane: "numbers", icon, title: label, keyboard: false }).on("click", (event) => follow(link, event));
}

// A click opens its page. Where it falls on several marks, it lists them.
function follow(address, { originalEvent: { clientX: x, clientY: y }, latlng, target }) {
  const point = { left: x, right: x, top: y, bottom: y };
  const marks = target.getLatLng ? [...byPage.values()].flat().filter((one) => one.getLatLng && map.hasLayer(one)) : [];
  const under = marks.filter((one) => overlap(one.getElement().getBoundingClientRect(), point));
  const addresses = [...new Set([address, ...under.map((one) => one.page)])];
  if (addresses.length === 1) {
    location.hash = address;
    return;
  }
  const list = element("nav", { id: "several" }, ...addresses.map((one) => anchor(report.pages[one].title, one)));
  L.popup({ maxHeight: 220, closeButton: false }).setLatLng(latlng).setContent(list).openOn(map);
}

// From close by, a zone's mark stands on a stem above its places. Of labels that collide, the first stays.
function arrangeMarks() {
  map.getContainer().classList.toggle("apart", isPlaceShown || map.getZoom() >= APART_ZOOM);
  for (const kind of [".number b", ".name"]) thinOut([...document.querySelectorAll(`#map ${kind}`)]);
}

function thinOut(labels) {
  const boxes = labels.map((label) => label.getBoundingClientRect());
  const taken = [];
  labels.forEach((label, index) => {
    const isFree = !taken.some((box) => overlap(box, boxes[index]));
    label.style.visibility = isFree ? "" : "hidden";
    if (isFree) taken.push(boxes[index]);
  });
}
map.on("moveend overlayadd", arrangeMarks);

// A place in the middle, out to the nearest zone, square or station that is not its own.
function surroundings(place, page) {
  const at = centreOf(place);
  const others = shapesOf(LANDMARKS).filter((one) => !page.above.includes(one.page));
  return at.toBounds(2 * others.reduce((least, one) => Math.min(least, at.distanceTo(centreOf(one))), 50000));
}

// Mark a page's own shapes, and bring them into view with those of its parts. A page with none shows everything.
function focusOn(address, page) {
  const mark = (on) => chosen.forEach((shape) => {
    shape.getElement?.()?.classList.toggle("chosen", on);
    shape.setZIndexOffset?.(on ? 1000 : 0);
  });
  mark(false);
  map.closePopup();
  chosenLabel.remove();
  lendBoundaries(page.station);
  chosen = page.around ? byPage.get(address) || [] : [];
  isPlaceShown = Boolean(page.isPlace && chosen.length);
  const own = [address, ...(page.around || [])].flatMap((one) => byPage.get(one) || []).filter((one) => one.kind !== "uncertainty");
  const shapes = own.length ? own : drawn.filter(({ layer }) => layer.visible).map(({ group }) => group);
  const bounds = isPlaceShown ? surroundings(chosen[0], page) : L.featureGroup(shapes).getBounds();
  map.invalidateSize();
  map.fitBounds(bounds, { padding: [48, 48], maxZoom: isPlaceShown ? PLACE_ZOOM : CLOSEST_ZOOM, animate: false });
  mark(true);
  if (chosen.length && chosen.every((one) => one.getLatLng)) chosenLabel.setLatLng(centreOf(chosen[0])).setContent(element("span", {}, page.title)).addTo(map);
  arrangeMarks();
}

// The page of a station or of its radial shows that station's boundaries, even while their layers are off.
function lendBoundaries(station) {
  lent.clearLayers();
  for (const shape of byPage.get(station) || []) {
    if (shape.kind.startsWith("boundary_") && !map.hasLayer(shape)) {
      lent.addLayer(L.polyline(shape.getLatLngs(), { ...shape.options, interactive: false }));
    }
  }
}
