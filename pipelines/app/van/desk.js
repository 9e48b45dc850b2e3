// Draws a scene and hears the keyboard. Every word is set as text.
// A new scene takes no key until the keyboard has been still this long, so a doubled press answers nothing.
const SETTLE_MS = 500;
// The digit that opened a field is not typed into it by a bounce, though a value may begin with it.
const BOUNCE_MS = 250;
const DRAFT = "van-draft";
const OPTIONS_SHOWN = 7;
const SMALLEST = 0.7;
const SCROLLS = { ArrowDown: 0.25, ArrowUp: -0.25, PageDown: 0.9, PageUp: -0.9 };
// What the keys of "<1.5e-8" give in the Russian layout.
const LATIN = { у: "e", У: "e", е: "e", Е: "e", Б: "<", б: ",", ю: "." };

function keyName({ key, code }) {
  if (key === "Escape") return "Esc";
  return /^Digit\d$/.test(code) ? code.slice(-1) : key;
}

export default {
  template: `<div class="desk" :data-scene="scene?.name" :data-ready="settled">
    <div v-if="scene?.banner" class="banner" role="status">{{ scene.banner }}</div>
    <div v-if="scene?.alarm" class="alarm" role="alert">{{ scene.alarm }}</div>
    <div class="head"><h1>{{ scene?.title }}</h1><div v-if="scene?.aside" class="aside" :class="scene.aside.tone">{{ scene.aside.text }}</div></div>
    <div class="body">
      <div class="left" v-show="scene?.picture !== 'none'">
        <div class="chart" v-show="!trace"><slot></slot></div>
        <div v-if="trace" class="spectrum">
          <div class="unit">{{ trace.unit }}</div>
          <div class="levels"><span v-for="tick in trace.levels">{{ tick }}</span></div>
          <svg viewBox="0 0 1000 1000" preserveAspectRatio="none" role="img" :aria-label="trace.unit">
            <polygon :points="'0,1000 ' + trace.points + ' 1000,1000'"/>
            <path v-for="(_, at) in trace.levels" :d="'M0 ' + (1000 * at) / (trace.levels.length - 1) + 'H1000'"/>
            <polyline :points="trace.points"/>
          </svg>
          <div class="ticks"><span v-for="tick in trace.frequencies">{{ tick }}</span></div>
        </div>
        <div v-if="scene?.notes.length" class="notes" role="log"><p v-for="note in scene.notes">{{ note }}</p></div>
      </div>
      <div class="right" ref="right">
        <template v-for="block in scene?.blocks">
          <div v-if="block.items" :class="block.kind">
            <div v-for="[value, caption] in block.items"><b>{{ value }}</b><span>{{ caption }}</span></div>
          </div>
          <div v-else-if="block.ticks" :class="block.kind">
            <div class="bar" :role="block.kind === 'meter' ? 'meter' : 'progressbar'" :aria-label="block.label" :aria-valuenow="Math.round(100 * block.share)">
              <i :style="{ width: 100 * block.share + '%' }"></i><u v-if="block.peak !== null" :style="{ left: 100 * block.peak + '%' }"></u>
            </div>
            <div class="ticks"><span v-for="tick in block.ticks">{{ tick }}</span></div>
          </div>
          <table v-else-if="block.rows">
            <thead><tr><th v-for="heading in block.headings">{{ heading }}</th></tr></thead>
            <tbody><tr v-for="row in block.rows"><td v-for="cell in row">{{ cell }}</td></tr></tbody>
          </table>
          <p v-else :class="[block.kind, block.tone, { boxed: block.tone }]" :role="block.tone === 'bad' ? 'alert' : null">{{ block.text }}</p>
        </template>
        <input v-if="scene?.field" ref="field" v-model="typed" :aria-label="scene.field.label" autocomplete="off" spellcheck="false" :class="{ prose: scene.field.is_prose }"
          :maxlength="scene.field.is_prose ? 300 : 80">
        <ul v-if="scene?.field?.other" role="listbox">
          <li v-for="option in listed" role="option" :aria-selected="option === options[chosen]" @mousedown.prevent
            @click="chosen = options.indexOf(option)"><b>{{ option[0] }}</b><span>{{ option[1] }}</span></li>
        </ul>
      </div>
    </div>
    <div class="keys">
      <button v-for="key in scene?.keys" :class="key.name" tabindex="-1" @mousedown.prevent @click="press(key.name)">
        <kbd>{{ key.name }}</kbd><span>{{ (typed.trim() && key.if_typed) || key.label }}</span>
      </button>
    </div>
  </div>`,
  props: { scene: Object },
  data: () => ({ typed: "", chosen: 0, settled: false }),
  computed: {
    trace() { return this.scene?.picture.points ? this.scene.picture : null; },
    options() {
      const [{ options, other }, typed] = [this.scene.field, this.typed.trim()];
      const found = options.filter(([id]) => id.toLowerCase().includes(typed.toLowerCase()));
      const exact = found.filter(([id]) => id.toLowerCase() === typed.toLowerCase());
      return [...new Set([...exact, ...found]), ...(typed && !exact.length ? [[typed, other]] : [])];
    },
    listed() {
      const first = Math.max(0, this.chosen - OPTIONS_SHOWN + 2);
      return this.options.slice(first, first + OPTIONS_SHOWN);
    },
  },
  watch: {
    "scene.ticket": { handler: "begin", immediate: true },
    typed(text) {
      if (this.scene.field?.is_exponent) this.typed = text.replace(/[уУеЕБбю]/g, (letter) => LATIN[letter]);
      this.chosen = 0;
      sessionStorage.setItem(DRAFT, JSON.stringify([this.scene.ticket, this.typed]));
    },
  },
  mounted() {
    addEventListener("keydown", this.hear, true);
    addEventListener("resize", this.fit);
    this.fit();
  },
  updated() { this.fit(); },
  unmounted() {
    removeEventListener("keydown", this.hear, true);
    removeEventListener("resize", this.fit);
  },
  methods: {
    begin(ticket) {
      const [drafted, draft] = JSON.parse(sessionStorage.getItem(DRAFT) ?? "[]");
      this.typed = ticket && drafted === ticket ? draft : (this.scene?.field?.value ?? "");
      this.chosen = 0;
      this.unsettle();
      this.$nextTick(() => { this.$refs.field?.focus(); this.$refs.right?.scrollTo(0, 0); });
    },
    unsettle() {
      this.settled = false;
      clearTimeout(this.timer);
      // A press made before the socket is up would be lost.
      this.timer = setTimeout(() => (window.did_handshake ? (this.settled = true) : this.unsettle()), SETTLE_MS);
    },
    hear(event) {
      const isOthers = event.target.matches?.("a, button") && !this.$el.contains(event.target);
      if (!this.scene || event.ctrlKey || event.altKey || event.metaKey || document.querySelector(".q-dialog")) return;
      const name = keyName(event);
      if (isOthers && ["Enter", " "].includes(name)) return;
      if (this.scene.keys.some((key) => key.name === name)) {
        if (event.repeat) this.unsettle();
        else this.press(name);
      } else if (name in SCROLLS) this.move(SCROLLS[name]);
      else if (name === this.last && (event.repeat || performance.now() - this.lastAt < BOUNCE_MS)) this.unsettle();
      else {
        this.last = null;
        if (event.key.length === 1 && event.key !== " ") this.$refs.field?.focus();
        return;
      }
      event.preventDefault();
      event.stopPropagation();
    },
    move(share) {
      if (!this.scene.field?.other) return this.$refs.right.scrollBy(0, share * this.$refs.right.clientHeight);
      const step = Math.abs(share) > 0.5 ? OPTIONS_SHOWN : 1;
      this.chosen = Math.max(0, Math.min(this.options.length - 1, this.chosen + Math.sign(share) * step));
    },
    press(key) {
      const text = this.scene.field?.other ? (this.options[this.chosen]?.[0] ?? "") : this.typed;
      if (this.settled) this.$emit("press", { ticket: this.scene.ticket, key, text });
      [this.last, this.lastAt] = [key, performance.now()];
      this.unsettle();
    },
    // Long advice is set smaller before it is left to scroll.
    fit() {
      const box = this.$refs.right;
      const [top, overflows] = [box.scrollTop, () => box.scrollHeight > box.clientHeight + 1 || box.scrollWidth > box.clientWidth + 1];
      box.classList.remove("more");
      box.style.fontSize = "1em";
      for (let size = 0.95; size > SMALLEST - 0.01 && overflows(); size -= 0.05) box.style.fontSize = `${size}em`;
      box.classList.toggle("more", overflows());
      box.scrollTop = top;
    },
  },
};
