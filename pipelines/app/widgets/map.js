// The window's map, on the web report's own Leaflet, shapes and base map.
const CLOSEST_ZOOM = 16;
let loading;

const added = (tag, properties) => new Promise((done, failed) =>
  document.head.append(Object.assign(document.createElement(tag), properties, { onload: done, onerror: failed })));

export default {
  template: `<div class="map-view"><div ref="map" class="map"></div>
    <details v-show="legend && filled" :open="roomy"><summary>{{ words.legend }}</summary><div ref="lines"></div></details></div>`,
  props: { words: Object, scripts: Array, sheet: String, legend: Boolean },
  data: () => ({ filled: false, roomy: innerHeight > 850 }),
  created() {
    this.drawn = [];
    this.switched = new Map();
    this.ready = new Promise((resolve) => (this.begin = resolve));
  },
  async mounted() {
    loading ??= Promise.all([
      added("link", { rel: "stylesheet", href: this.sheet }),
      ...this.scripts.map((src) => added("script", { src, async: false })),
    ]);
    await loading;
    if (!this.$refs.map) return;
    this.map = surveyMap(this.$refs.map, this.words);
    this.switches = L.control.layers({}, {}).addTo(this.map);
    this.map.on("overlayadd overlayremove", ({ type, layer }) => {
      const one = this.drawn.find(({ group }) => group === layer);
      if (!one) return;
      this.switched.set(one.layer.name, type === "overlayadd");
      this.showLegend();
    });
    this.observer = new ResizeObserver(() => {
      this.map.invalidateSize();
      if (this.wanted) this.view(this.wanted);
    });
    this.observer.observe(this.$refs.map);
    this.begin();
  },
  unmounted() {
    this.observer?.disconnect();
    this.map?.remove();
  },
  methods: {
    async show(layers) {
      await this.ready;
      for (const { group } of this.drawn) { this.switches.removeLayer(group); group.remove(); }
      this.drawn = layers.map((layer, order) => ({
        layer, group: L.featureGroup(layer.features.map((feature) => this.shape(feature, layer, order))),
      }));
      for (const { layer, group } of [...this.drawn].reverse()) {
        if (this.switched.get(layer.name) ?? layer.visible) group.addTo(this.map);
        this.switches.addOverlay(group, escaped(layer.title));
      }
      this.filled = layers.length > 0;
      this.showLegend();
      this.ring();
      if (!this.placed) this.fit([]);
    },
    shape(feature, layer, order) {
      const shape = featureShape(this.map, feature, layer, order, { draggable: layer.movable && Boolean(feature.link) });
      shape.link = feature.link;
      if (feature.link) shape.on("click", () => this.$emit("pick", { link: feature.link }));
      shape.on("dragend", () => {
        const { lat, lng } = shape.getLatLng().wrap();
        this.$emit("move", { link: feature.link, lat, lon: lng });
      });
      return shape;
    },
    showLegend() {
      const shown = this.drawn.filter(({ group }) => this.map.hasLayer(group)).reverse();
      this.$refs.lines.replaceChildren(...shown.flatMap(({ layer }) => legendRows(layer)));
    },
    async underlay(baseMap) {
      await this.ready;
      if (this.base) this.switches.removeLayer(this.base.remove());
      this.base = baseLayer(baseMap, this.map).addTo(this.map);
      this.switches.addOverlay(this.base, escaped(this.words.baseMap));
    },
    ring() {
      const shapes = this.drawn.flatMap(({ group }) => group.getLayers());
      const isChosen = (shape) => Boolean(this.chosen) && shape.link === this.chosen;
      for (const shape of shapes) {
        shape.getElement?.()?.classList.toggle("chosen", isChosen(shape));
        shape.setZIndexOffset?.(isChosen(shape) ? 1000 : 0);
      }
      return shapes.filter(isChosen);
    },
    async focus(link) {
      await this.ready;
      this.chosen = link;
      const shapes = this.ring();
      if (!shapes.length) return;
      const bounds = L.featureGroup(shapes).getBounds();
      if (!this.map.getBounds().pad(-0.05).contains(bounds)) this.view(bounds, this.map.getZoom());
    },
    async fit(points) {
      await this.ready;
      const groups = this.drawn.map(({ group }) => group).filter((group) => this.map.hasLayer(group));
      const bounds = points.length ? L.latLngBounds(points) : L.featureGroup(groups).getBounds();
      if (bounds.isValid()) this.view(bounds);
    },
    // A map in a hidden tab has no size yet, and takes its view when it gets one.
    view(bounds, closest) {
      this.placed = true;
      this.wanted = this.$refs.map.clientHeight ? null : bounds;
      if (this.wanted) return;
      const isPoint = bounds.getNorthEast().equals(bounds.getSouthWest());
      this.map.invalidateSize();
      this.map.fitBounds(bounds, { padding: [28, 28], maxZoom: closest ?? (isPoint ? 10 : CLOSEST_ZOOM), animate: false });
    },
  },
};
