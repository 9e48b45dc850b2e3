// Sortable tables. Every string of the report reaches the page through `element`, as text.
const report = JSON.parse(document.getElementById("data").textContent);
const FILTER_FROM_ROWS = 15;
const TONES = ["good", "bad", "open", ""];
const LONG_TEXT = 30;
const collator = new Intl.Collator(report.lang, { numeric: true });

const runs = (parts) => parts.map(([tag, text]) => element(tag, {}, text));
const anchor = (text, address) => element("a", { href: `#${address}` }, text);

// Quantities sort by their stored value. Cells with no value go last in either direction.
function compareCells([textA, numberA], [textB, numberB], sign) {
  const rank = (text, number) => (number !== undefined ? 0 : text === "" || text === "—" ? 2 : 1);
  const byRank = rank(textA, numberA) - rank(textB, numberB);
  return byRank || sign * (numberA !== undefined ? numberA - numberB : collator.compare(textA, textB));
}

// A row, and under it the line that says why, if it has one.
function rowElements(table, row, long, pinned) {
  const cells = row.cells.map(([text], column) => {
    const classes = [long[column] && "long", column < pinned && "pinned", column === pinned - 1 && `last ${row.tone || ""}`];
    return element("td", { className: classes.filter(Boolean).join(" ") },
      row.link && column === table.linked ? anchor(text, row.link) : text);
  });
  const line = element("tr", { className: row.look || "" }, ...cells);
  if (!row.reason) return [line];
  line.classList.add("explained");
  return [line, element("tr", { className: "why" }, element("td", { colSpan: cells.length }, element("p", {}, row.reason)))];
}

// Each pinned column stops where the one before it ends.
const pinning = new ResizeObserver((changes) => {
  for (const table of new Set(changes.map(({ target }) => target.closest("table")))) {
    let left = 0;
    table.querySelectorAll("th.pinned").forEach((heading, column) => {
      table.style.setProperty(`--left${column}`, `${left}px`);
      left += heading.getBoundingClientRect().width;
    });
  }
});

// `state` is what the reader has done to this table: `column` and `sign` of the sort, `search` and `verdict`.
function tableBlock(block, state) {
  const table = report.tables[block.table];
  const pinned = table.pinned ?? 1;
  const own = block.rows.map((index) => table.rows[index]);
  const long = table.head.map((_, column) => own.some((row) => row.cells[column][0].length > LONG_TEXT));
  const rows = own.map((row) => [row, rowElements(table, row, long, pinned)]);
  const body = element("tbody", {});
  const nothing = element("p", { className: "nothing" }, report.words.nothing);
  const headings = table.head.map((parts, column) => element("th", {
    scope: "col",
    className: column < pinned ? `pinned ${column === pinned - 1 ? "last" : ""}` : "",
    onclick: () => change({ column, sign: state.column === column ? -state.sign : 1 }),
  }, element("button", { type: "button" }, ...runs(parts))));
  const verdicts = verdictButtons(own, (verdict) => change({ verdict }));
  const search = element("input", { type: "search", placeholder: report.words.filter, value: state.search || "" });
  search.oninput = () => change({ search: search.value });

  function change(changes) {
    const { column, sign, verdict } = Object.assign(state, changes);
    const kept = rows.filter(([row]) => (!verdict || row.verdict === verdict) && holds(row, state.search || ""));
    if (sign) kept.sort(([a], [b]) => compareCells(a.cells[column], b.cells[column], sign));
    body.replaceChildren();
    for (const [, lines] of kept) body.append(...lines);
    nothing.hidden = kept.length > 0 || rows.length === 0;
    headings.forEach((one) => one.removeAttribute("aria-sort"));
    if (sign) headings[column].setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    verdicts.forEach((one) => one.setAttribute("aria-pressed", one.value === (verdict || "")));
  }

  change({});
  headings.slice(0, pinned).forEach((heading) => pinning.observe(heading));
  const tools = element("div", { className: "tools" }, ...(rows.length < FILTER_FROM_ROWS ? [] : [search]), ...verdicts);
  const head = element("thead", {}, element("tr", {}, ...headings));
  const scrolling = element("div", { className: "scrolling" }, element("table", { className: pinned ? "" : "cards" }, head, body));
  return element("div", {}, tools, scrolling, nothing);
}

function holds(row, search) {
  const wanted = search.trim().toLowerCase();
  return [...row.cells.map(([text]) => text), row.reason || ""].some((text) => text.toLowerCase().includes(wanted));
}

// A button for each verdict, with its count of rows. There are none where all rows agree.
function verdictButtons(rows, choose) {
  const counts = new Map([["", rows.length]]);
  const order = (row) => TONES.indexOf(row.tone);
  for (const { verdict } of [...rows].sort((a, b) => order(a) - order(b))) if (verdict) counts.set(verdict, (counts.get(verdict) || 0) + 1);
  return counts.size < 3 ? [] : [...counts].map(([value, count]) =>
    element("button", { type: "button", value, onclick: () => choose(value) }, `${value || report.words.all} (${count})`));
}

function factsBlock(block) {
  const table = report.tables[block.table];
  const row = table.rows[block.row];
  const facts = row.cells.flatMap(([text], column) =>
    text ? [element("div", {}, element("dt", {}, ...runs(table.head[column])), element("dd", {}, text))] : []);
  const reason = row.reason ? [element("p", { className: `notice ${row.tone}` }, row.reason)] : [];
  return element("div", {}, ...reason, ...(block.picture ? [pictureBlock(block.picture)] : []), element("dl", {}, ...facts));
}

function pictureBlock({ source, description, size: [width, height] }) {
  return element("img", { src: source, alt: description, width, height });
}
