// The journal in AG Grid. A row holds only its index, and its cells are looked up column by column.
// Each edit names the epoch of the rows that the user saw, so that it can never land in another row.
const MOST_BYTES = 900000; // The socket takes a million.
const READINGS = ["level_dbuv", "field_dbuv_m", "e_norm_dbuv_m", "traces", "start"];
const GROUPS = ["radial", "area"];
const PINNED = ["=normalised", "=verdict"];

// Excel parts cells by tabs, and quotes one that holds a tab or a line's end.
function parsedBlock(text) {
  const rows = [[]], whole = text.replace(/\r\n?/g, "\n").replace(/\n?$/, "\n");
  for (const [, quoted, bare, end] of whole.matchAll(/(?:"((?:[^"]|"")*)"|([^\t\n]*))([\t\n])/g)) {
    rows.at(-1).push(quoted?.replaceAll('""', '"') ?? bare);
    if (end === "\n") rows.push([]);
  }
  return rows.slice(0, -1);
}

const unpacked = (texts) => (typeof texts === "string" ? texts.split("|") : texts);

// Six decimals are 0.1 m. The cell keeps all of its own, and shows them when it is opened.
function briefDegrees(text) {
  const mark = /^-?\d+([.,])\d{8,}$/.exec(text)?.[1];
  return mark ? Number(text.replace(",", ".")).toFixed(6).replace(".", mark) : text;
}

class SuggestingEditor {
  init({ value, eventKey, suggested }) {
    const list = Object.assign(document.createElement("datalist"), { id: "journal-suggested" });
    list.append(...suggested.map((one) => new Option(one)));
    this.input = Object.assign(document.createElement("input"), { value: eventKey?.length === 1 ? eventKey : value ?? "" });
    this.input.setAttribute("list", list.id);
    this.isWhole = eventKey?.length !== 1;
    this.box = Object.assign(document.createElement("div"), { className: "suggesting" });
    this.box.append(this.input, list);
  }
  getGui() { return this.box; }
  getValue() { return this.input.value; }
  afterGuiAttached() { this.input.focus(); if (this.isWhole) this.input.select(); }
}

export default {
  template: `<div class="journal-grid" :class="{ stale }" @keydown.delete.capture="holdRows"><div ref="grid"></div></div>`,
  props: { words: Object, comma: Boolean, stale: Boolean },
  created() {
    Object.assign(this, { file: { lines: [], columns: [], results: [] }, byKey: new Map(), worked: [], marks: new Map(),
      typed: new Map(), everShown: new Set(), waiting: [], sent: 0, epoch: -1, count: 0, wanted: "", isTyping: false, deleting: 0 });
  },
  async mounted() {
    const { ModuleRegistry, AllCommunityModule, createGrid, themeQuartz } = await import("nicegui-aggrid");
    if (!this.$refs.grid) return;
    ModuleRegistry.registerModules([AllCommunityModule]);
    this.api = createGrid(this.$refs.grid, {
      theme: themeQuartz.withParams({ accentColor: "#0b4a8f", fontFamily: "inherit", fontSize: 13, headerFontSize: 12, spacing: 5,
        cellHorizontalPadding: 7, columnBorder: true, wrapperBorder: false, wrapperBorderRadius: 0, headerBackgroundColor: "#eef1f5" }),
      rowHeight: 27, headerHeight: 42, animateRows: false, readOnlyEdit: true, enableBrowserTooltips: true,
      stopEditingWhenCellsLoseFocus: true, enterNavigatesVerticallyAfterEdit: true, suppressScrollOnNewData: true,
      suppressNoRowsOverlay: true, suppressMovableColumns: true, rowBuffer: 4, rowData: [], columnDefs: [],
      localeText: { noMatchingRows: this.words.noMatch, ariaRowToggleSelection: this.words.selectRow, ariaRowSelectAll: this.words.selectAll },
      defaultColDef: { wrapHeaderText: true, cellDataType: false, sortable: false },
      rowSelection: { mode: "multiRow", selectAll: "filtered", isRowSelectable: ({ data }) => data.at < this.count },
      selectionColumnDef: { pinned: "left", width: 32, minWidth: 32, maxWidth: 32 },
      getRowId: ({ data }) => String(data.at),
      isExternalFilterPresent: () => this.wanted !== "",
      doesExternalFilterPass: ({ data }) => data.at >= this.searched || this.holds(data.at),
      onCellEditRequest: ({ data, column, newValue }) => this.edited(data.at, column.getColId(), newValue ?? ""),
      onCellEditingStarted: () => { this.isTyping = true; },
      onCellEditingStopped: () => setTimeout(() => { this.isTyping = this.api.getEditingCells()?.length > 0; this.flush(); }),
      onCellFocused: this.choose, onSelectionChanged: this.choose,
    });
    document.addEventListener("paste", this.paste);
    document.addEventListener("copy", this.copy);
    this.flush();
  },
  unmounted() {
    document.removeEventListener("paste", this.paste);
    document.removeEventListener("copy", this.copy);
    this.api?.destroy();
  },
  methods: {
    // What the server sends is done in order. Other rows, or other columns, wait while a cell is being typed.
    queue(work, disturbs = () => false) {
      this.waiting.push({ work, disturbs });
      this.flush();
    },
    flush() {
      // The grid tells of an edit a moment after the cell has closed, and the rows must stay until then.
      const isBusy = () => this.isTyping || this.deleting || this.api.getEditingCells().length;
      while (this.api && this.waiting.length && !(isBusy() && this.waiting[0].disturbs())) this.waiting.shift().work();
    },
    caughtUp() { return new Promise((done) => this.queue(done)); },
    holdRows() {
      this.deleting++;
      setTimeout(() => setTimeout(() => { this.deleting--; this.flush(); }));
    },
    show(epoch, file, change) {
      file.lines = unpacked(file.lines);
      for (const column of file.columns) column.cells = unpacked(column.cells);
      const keys = ({ columns }) => JSON.stringify(columns.map(({ key }) => key));
      this.queue(() => {
        const isOther = file.name !== this.file.name, hadRows = Boolean(this.rows), follow = this.begin(epoch, change);
        if (isOther) this.everShown.clear();
        if (isOther || file.lines.length < this.count) this.mark([], []);
        Object.assign(this, { file, count: file.lines.length, byKey: new Map(file.columns.map((one) => [one.key, one])) });
        for (const { key, shown } of file.columns) if (shown) this.everShown.add(key);
        this.layOut(isOther);
        this.fill();
        // A new test makes the grid ask again which rows can be ticked, since the blank one may now be filled.
        if (hadRows) this.api.setGridOption("rowSelection", { ...this.api.getGridOption("rowSelection"), isRowSelectable: ({ data }) => data.at < this.count });
        if (isOther && this.rows.length) this.api.ensureIndexVisible(0);
        if (isOther) this.showReadings();
        follow();
        this.refresh();
      }, () => epoch !== this.epoch || keys(file) !== keys(this.file));
    },
    // Where the readings lie out of view, scroll to them: to the edge of a column, and past those before the radial.
    showReadings() {
      const reading = READINGS.find((key) => this.byKey.get(key)?.cells.length), columns = this.api.getDisplayedCenterColumns();
      const { left, right } = this.api.getHorizontalPixelRange(), last = columns.findIndex((one) => one.getColId() === reading);
      if (last < 0) return;
      const least = columns[last].getLeft() + columns[last].getActualWidth() - (right - left);
      const fitting = columns.slice(0, last + 1).filter((one) => one.getLeft() >= least);
      const first = (least > 0 && fitting.find((one) => GROUPS.includes(one.getColId()))) || fitting[0];
      this.api.ensureColumnVisible(first ?? reading, "start");
    },
    patch(epoch, cells, change) {
      this.queue(() => {
        const follow = this.begin(epoch, change);
        for (const [at, key, text] of cells) this.byKey.get(key).cells[at] = text;
        this.fill();
        follow();
        this.refresh();
      }, () => epoch !== this.epoch);
    },
    // Call it before the rows change, and what it returns afterwards: the cursor and the ticks go with their places, or are cleared.
    begin(epoch, { moves, isNews }) {
      if (epoch === this.epoch) return () => {};
      const cell = this.api.getFocusedCell(), hasKeys = Boolean(this.focused()), count = this.count;
      const at = cell && this.api.getDisplayedRowAtIndex(cell.rowIndex)?.data.at, ticked = this.api.getSelectedRows().map((row) => row.at);
      const moved = (old) => (moves && old != null ? this.api.getRowNode(String(old < count ? moves[old] : this.count)) : null);
      this.epoch = epoch;
      this.mark([], []);
      this.typed.clear();
      this.isFollowing = true;
      this.api.deselectAll();
      this.api.clearFocusedCell();
      // A cell that kept the browser's focus would still take the keys.
      if (hasKeys) document.activeElement.blur();
      return () => {
        this.searched = this.count;
        if (this.wanted) this.api.onFilterChanged();
        const nodes = ticked.map(moved).filter(Boolean), rowIndex = moved(at)?.rowIndex ?? null, column = cell?.column.getColId();
        if (nodes.length) this.api.setNodesSelected({ nodes, newValue: true });
        const isFound = rowIndex !== null && Boolean(this.api.getColumn(column));
        if (hasKeys && isFound) {
          this.api.ensureIndexVisible(rowIndex);
          this.api.setFocusedCell(rowIndex, column);
        }
        this.isFollowing = false;
        this.choose();
        if (isNews) this.announce(nodes.length < ticked.length || (hasKeys && !isFound) ? "lost" : "kept");
      };
    },
    // The user may be in Excel, and is told on coming back.
    announce(kind) {
      this.news = this.news === "lost" ? this.news : kind;
      const tell = () => { if (this.news) this.$emit("reloaded", { kind: this.news }); this.news = null; };
      if (document.hasFocus()) tell(); else window.addEventListener("focus", tell, { once: true });
    },
    results(rows, marks) { this.queue(() => { this.mark(rows.map(unpacked), marks); this.refresh(); }); },
    mark(rows, marks) {
      this.worked = rows;
      this.marks = new Map();
      for (const [at, key, tone, why] of marks) {
        for (const cell of new Set([`${at} #`, `${at} ${key ?? "#"}`])) {
          const earlier = this.marks.get(cell);
          this.marks.set(cell, { tone: earlier?.tone === "bad" ? "bad" : tone, why: earlier ? `${earlier.why}\n${why}` : why });
        }
      }
    },
    settle(number) {
      this.queue(() => {
        for (const [cell, one] of this.typed) if (one.number <= number) this.typed.delete(cell);
        this.fill();
        this.refresh();
      });
    },
    // One blank row follows the last, counting those that are typed and not yet saved.
    fill() {
      const typed = [...this.typed.values()].reduce((most, { at }) => Math.max(most, at + 1), this.count);
      const length = typed + Number(Boolean(this.file.grows)), rows = this.rows ?? [];
      if (rows.length === length) return;
      this.rows = Array.from({ length }, (_, at) => rows[at] ?? { at });
      this.api.setGridOption("rowData", this.rows);
    },
    refresh() {
      const editing = this.api.getEditingCells().length > 0;
      this.api.refreshCells({ force: !editing, suppressFlash: true });
    },
    text(at, key) {
      const column = this.byKey.get(key), text = this.typed.get(`${at} ${key}`)?.text ?? column?.cells[at] ?? "";
      return this.comma && column?.figure && /^[+-]?\d+\.\d+$/.test(text) ? text.replace(".", ",") : text;
    },
    holds(at) {
      const texts = [...this.file.columns.map(({ key }) => this.text(at, key)), this.worked[at]?.[3] ?? ""];
      return texts.some((text) => text.toLowerCase().includes(this.wanted));
    },
    layOut(anew) {
      const { columns, results, lines } = this.file;
      const shape = JSON.stringify([this.file.name, this.file.editable, columns.map(({ key, choices }) => [key, choices]), lines.at(-1)?.length]);
      if (anew || shape !== this.shape) {
        this.shape = shape;
        const longest = lines.reduce((most, line) => Math.max(most, line.length), 0);
        this.api.setGridOption("columnDefs", [
          { colId: "#", headerName: this.words.line, pinned: "left", width: Math.min(170, Math.max(46, 16 + 7.5 * longest)), cellClass: "line",
            valueGetter: ({ data }) => this.file.lines[data.at] ?? "+", ...this.marked("#") },
          ...columns.map(this.typedColumn),
          ...results.map(this.resultColumn),
        ]);
      }
      const isShown = ({ key }) => Boolean(this.showsEmpty) || this.everShown.has(key);
      this.api.applyColumnState({ state: columns.map((one) => ({ colId: one.key, hide: !isShown(one) })) });
    },
    marked(key) {
      const mark = ({ data }) => this.marks.get(`${data.at} ${key}`);
      return {
        tooltipValueGetter: (cell) => mark(cell)?.why ?? (cell.value?.length > 14 ? cell.value : ""),
        cellClassRules: {
          refused: (cell) => mark(cell)?.tone === "bad", doubted: (cell) => mark(cell)?.tone === "open",
          saving: ({ data }) => this.typed.has(`${data.at} ${key}`), blank: ({ data, value }) => data.at >= this.count && !value,
          excluded: ({ data }) => key !== "exclude" && this.worked[data.at]?.[4] === "plain" && this.text(data.at, "exclude") !== "",
        },
      };
    },
    typedColumn({ key, title, hint, cells, figure, degrees, unread, choices = [], suggested = [] }) {
      const brief = (text) => (degrees ? briefDegrees(text) : text);
      const letters = cells.slice(0, 400).reduce((most, text) => Math.max(most, brief(text).length), key === "place" ? 11 : 4);
      const word = Math.max(title.length / 1.7, ...title.split(" ").map((one) => one.length));
      const editor = choices.length
        ? { cellEditor: "agSelectCellEditor", cellEditorParams: ({ data }) => ({ values: [...new Set(["", ...choices, this.text(data.at, key)])] }) }
        : suggested.length ? { cellEditor: SuggestingEditor, cellEditorParams: { suggested } } : {};
      return {
        colId: key, headerName: title, headerTooltip: hint, editable: this.file.editable, pinned: key === "place" ? "left" : null,
        initialWidth: Math.round(Math.min(key === "exclude" ? 110 : 240, 20 + 7.3 * Math.max(letters, word))), initialHide: true,
        cellClass: figure ? "figure" : unread ? "unread" : "", headerClass: unread ? "unread" : "",
        valueGetter: ({ data }) => this.text(data.at, key),
        valueFormatter: ({ data, value }) => brief(value ?? "") || (key === "place" && data.at >= this.count ? this.words.newRow : ""),
        ...editor, ...this.marked(key),
      };
    },
    resultColumn({ key, title, hint, width }, index) {
      const isVerdict = key === "=verdict", own = ({ data }) => this.worked[data.at];
      const tones = ["good", "bad", "open"].map((tone) => [tone, (cell) => isVerdict && own(cell)?.[4] === tone]);
      return {
        colId: key, headerName: title, headerTooltip: hint, initialWidth: width, pinned: PINNED.includes(key) ? "right" : null,
        headerClass: "worked", cellClass: ["worked", isVerdict ? "verdict" : "figure"], cellClassRules: Object.fromEntries(tones),
        valueGetter: (cell) => own(cell)?.[index] ?? "", tooltipValueGetter: (cell) => own(cell)?.[5] ?? "",
      };
    },
    edited(at, key, text) {
      if (text !== this.text(at, key)) this.send([at], [key], [[text]]);
    },
    send(rows, keys, block) {
      const number = ++this.sent;
      rows.forEach((at, row) => block[row].forEach((text, column) => this.typed.set(`${at} ${keys[column]}`, { at, text, number })));
      this.$emit("edit", { epoch: this.epoch, number, rows, keys, block });
      this.fill();
      this.api.refreshCells({ suppressFlash: true });
    },
    focused() {
      const cell = this.api?.getFocusedCell();
      return cell && this.$el.contains(document.activeElement) ? cell : null;
    },
    paste(event) {
      const cell = this.focused(), text = event.clipboardData.getData("text/plain");
      if (!cell || !text || !this.file.editable) return;
      const block = parsedBlock(text), width = block.reduce((most, row) => Math.max(most, row.length), 0);
      if (this.api.getEditingCells().length && block.length === 1 && width === 1) return;
      event.preventDefault();
      this.api.stopEditing(true);
      const shown = this.api.getAllDisplayedColumns().map((column) => column.getColId());
      const keys = shown.slice(shown.indexOf(cell.column.getColId())).slice(0, width);
      if (keys.length < width || !keys.every((key) => this.byKey.has(key))) return this.$emit("fault", { kind: "wide" });
      if (new Blob([JSON.stringify(block)]).size + 10 * block.length > MOST_BYTES) return this.$emit("fault", { kind: "long" });
      // Rows are added only where that is plainly meant: from the blank row on, or by a block that brings their places.
      const filled = this.api.getDisplayedRowCount() - (this.rows.length - this.count);
      const spills = cell.rowIndex < filled && cell.rowIndex + block.length > filled;
      if (spills && this.wanted) return this.$emit("fault", { kind: "filtered" });
      if (!keys.includes("place") && block.length > 1 && cell.rowIndex + block.length > filled) return this.$emit("fault", { kind: "nameless" });
      let next = this.rows.length;
      this.send(block.map((_, row) => this.api.getDisplayedRowAtIndex(cell.rowIndex + row)?.data.at ?? next++), keys, block);
    },
    copy(event) {
      const cell = this.focused();
      if (!cell || this.api.getEditingCells().length) return;
      const nodes = this.selected(), value = (rowNode, colKey) => this.api.getCellValue({ rowNode, colKey }) ?? "";
      const columns = this.api.getAllDisplayedColumns().filter((column) => this.byKey.has(column.getColId()));
      const lines = nodes.map((node) => columns.map((column) => value(node, column)).join("\t"));
      event.clipboardData.setData("text/plain", nodes.length ? lines.join("\n") : value(this.api.getDisplayedRowAtIndex(cell.rowIndex), cell.column));
      event.preventDefault();
    },
    selected() {
      const nodes = [];
      this.api.forEachNodeAfterFilter((node) => node.isSelected() && nodes.push(node));
      return nodes;
    },
    choose() {
      if (this.isFollowing) return;
      const cell = this.api.getFocusedCell(), at = cell ? this.api.getDisplayedRowAtIndex(cell.rowIndex)?.data.at : null;
      const selected = this.selected().map(({ data }) => data.at), current = at !== null && at < this.count ? at : null;
      const chosen = { epoch: this.epoch, at: current, rows: selected.length || current === null ? selected : [current] };
      if (JSON.stringify(chosen) !== this.told) this.$emit("choose", chosen);
      this.told = JSON.stringify(chosen);
    },
    search(text) {
      this.queue(() => {
        this.wanted = text.trim().toLowerCase();
        this.searched = this.count; // Rows that are added meanwhile stay in view.
        this.api.clearFocusedCell();
        this.api.onFilterChanged();
        this.choose();
      });
    },
    showEmpty(showsEmpty) { this.queue(() => { this.showsEmpty = showsEmpty; this.layOut(); }); },
    // A row past the last is the blank one, and is opened for typing.
    open(at, key) {
      this.queue(() => {
        const colKey = this.byKey.has(key) ? key : this.byKey.has("place") ? "place" : "#";
        this.everShown.add(colKey);
        this.layOut();
        const rowIndex = this.api.getRowNode(String(Math.min(at, this.rows.length - 1)))?.rowIndex ?? null;
        if (rowIndex === null) return;
        this.api.ensureIndexVisible(rowIndex, "middle");
        this.api.ensureColumnVisible(colKey);
        this.api.setFocusedCell(rowIndex, colKey);
        if (at >= this.count) this.api.startEditingCell({ rowIndex, colKey });
      });
    },
  },
};
