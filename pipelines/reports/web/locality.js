// The OpenStreetMap extract under the survey: lines that appear by scale, and names that never overlap.
function localityLayer({ strokes, places }, map) {
  const renderer = L.canvas({ pane: "base" });
  const [group, names] = [L.layerGroup(), L.layerGroup()];
  const lines = strokes.map(({ shape, look, coarsest }) => ({
    coarsest, layer: L.geoJSON(shape, { pane: "base", renderer, interactive: false, style: look }),
  }));
  const ruler = document.createElement("canvas").getContext("2d");
  const redraw = () => {
    if (!map.hasLayer(group) || map.getZoom() === undefined) return;
    // A screen's pixel is about 0.26 mm.
    const metresPerMm = 156543 * Math.cos(map.getCenter().lat * Math.PI / 180) / 2 ** map.getZoom() / 0.26;
    const shown = (coarsest) => coarsest === null || metresPerMm <= coarsest;
    for (const { coarsest, layer } of lines) {
      if (shown(coarsest)) group.addLayer(layer); else group.removeLayer(layer);
    }
    names.clearLayers();
    const [taken, view] = [[], map.getBounds()];
    for (const { at, label, town, coarsest } of places) {
      if (!shown(coarsest) || !view.contains(at)) continue;
      ruler.font = `italic ${town ? 13 : 11}px sans-serif`;
      const { x, y } = map.latLngToContainerPoint(at);
      const box = L.bounds([x - 4, y - 9], [x + ruler.measureText(label).width + 12, y + 9]);
      if (taken.some((other) => other.overlaps(box))) continue;
      taken.push(box);
      const html = Object.assign(document.createElement("span"), { textContent: `• ${label}` });
      html.style.cssText = `font: ${ruler.font}; color: #3d3833; white-space: nowrap; text-shadow: 0 0 2px #fff, 0 0 3px #fff`;
      const icon = L.divIcon({ html, className: "place-name", iconSize: [0, 0], iconAnchor: [3, 9] });
      names.addLayer(L.marker(at, { icon, pane: "base", interactive: false, keyboard: false, zIndexOffset: 1000 }));
    }
  };
  map.on("moveend", redraw);
  return group.addLayer(names).on("add", redraw);
}
