// Takes dropped or chosen files and folders, and sends them one at a time, so that none is held in memory.
const LITTER = /(^|\/)(\.[^/]*|~\$[^/]*|thumbs\.db|desktop\.ini)(\/|$)/i;

async function filesUnder(entry) {
  if (entry.isFile) return [[entry.fullPath.slice(1), await new Promise((done, failed) => entry.file(done, failed))]];
  const reader = entry.createReader(), found = [];
  // A folder gives its entries a hundred at a time.
  for (let some; (some = await new Promise((done, failed) => reader.readEntries(done, failed))).length; )
    for (const one of some) found.push(...(await filesUnder(one)));
  return found;
}

export default {
  template: `<div class="drop-zone" :class="{ over }" @dragover.prevent="over = true" @dragleave="over = false" @drop.prevent="dropped">
    <q-icon name="upload_file" />
    <div class="what"><div class="prose">{{ sending || words.title }}</div>
      <q-linear-progress v-if="sending" :value="share" instant-feedback rounded size="6px" /></div>
    <q-btn v-if="sending" flat dense no-caps color="primary" :label="words.cancel" @click="cancel" />
    <template v-else>
      <q-btn outline dense no-caps color="primary" :label="words.choose" @click="$refs.files.click()" />
      <q-btn v-if="many" flat dense no-caps color="primary" :label="words.folder" @click="$refs.folder.click()" />
    </template>
    <input ref="files" type="file" hidden :multiple="many" @change="chosen">
    <input v-if="many" ref="folder" type="file" hidden webkitdirectory @change="chosen"></div>`,
  props: { words: Object, url: String, many: Boolean },
  data: () => ({ over: false, sending: "", share: 0 }),
  mounted() {
    // A file that misses the zone would otherwise replace the page.
    window.ondragover = window.ondrop = (event) => event.dataTransfer.types.includes("Files") && event.preventDefault();
  },
  methods: {
    async dropped({ dataTransfer }) {
      this.over = false;
      const items = [...dataTransfer.items].filter((one) => one.kind === "file").map((one) => [one.webkitGetAsEntry(), one.getAsFile()]);
      try {
        const found = await Promise.all(items.map(([entry, file]) => (entry ? filesUnder(entry) : [[file.name, file]])));
        await this.send(found.flat());
      } catch {
        this.$emit("ended", { whole: false, failed: items[0][1].name });
      }
    },
    async chosen({ target }) {
      await this.send([...target.files].map((file) => [file.webkitRelativePath || file.name, file]));
      target.value = "";
    },
    async send(named) {
      const files = named.filter(([name]) => !LITTER.test(name)).slice(0, this.many ? undefined : 1);
      if (this.sending || !files.length) return;
      const total = files.reduce((sum, [, file]) => sum + file.size, 1);
      let sent = 0, failed = null;
      this.cancelled = false;
      for (const [name, file] of files) {
        this.sending = name;
        const request = (this.request = new XMLHttpRequest());
        request.upload.onprogress = ({ loaded }) => (this.share = (sent + loaded) / total);
        request.open("PUT", `${this.url}?name=${encodeURIComponent(name)}`);
        await new Promise((done) => { request.onloadend = done; request.send(file); });
        if (request.responseText !== "true") { failed = name; break; }
        sent += file.size;
      }
      Object.assign(this, { sending: "", share: 0 });
      this.$emit("ended", { whole: failed === null, failed: this.cancelled ? null : failed });
    },
    cancel() {
      this.cancelled = true;
      this.request.abort();
    },
  },
};
