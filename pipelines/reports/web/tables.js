// Sortable tables. Every string of the report reaches the page through `element`, as text.
const report = JSON.parse(document.getElementById("data").textContent);
const FILTER_FROM_ROWS = 15;
const LONG_TEXT = 30;
const collator = new Intl.Collator(report.lang, { numeric: true });

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  for (const child of children) made.append(child);
  return made;
}

const runs = (parts) => parts.map(([tag, text]) => element(tag, {}, text));
const anchor = (text, address) => element("a", { href: `#${address}` }, text);

// Quantities sort by their stored value. Cells with no value go last in either direction.
function compareCells([textA, numberA], [textB, numberB], sign) {
  const rank = (text, number) => (number !== undefined ? 0 : text === "" || text === "—" ? 2 : 1);
  const byRank = rank(textA, numberA) - rank(textB, numberB);
  return byRank || sign * (numberA !== undefined ? numberA - numberB : collator.compare(textA, textB));
}

function rowElement(table, row, long) {
  const cells = row.cells.map(([text], column) =>
    element("td", { className: long[column] ? "long" : "" },
      row.link && column === table.linked ? anchor(text, row.link) : text));
  return element("tr", { className: row.look || "" }, ...cells);
}

function tableBlock(block) {
  const table = report.tables[block.table];
  const own = block.rows.map((index) => table.rows[index]);
  const long = table.head.map((_, column) => own.some((row) => row.cells[column][0].length > LONG_TEXT));
  const rows = own.map((row) => [row, rowElement(table, row, long)]);
  const body = element("tbody", {});
  const fill = () => rows.forEach(([, line]) => body.append(line));
  const headings = table.head.map((parts, column) => {
    const heading = element("th", { scope: "col" }, element("button", { type: "button" }, ...runs(parts)));
    heading.onclick = () => {
      const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
      headings.forEach((other) => other.removeAttribute("aria-sort"));
      heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
      rows.sort(([a], [b]) => compareCells(a.cells[column], b.cells[column], sign));
      fill();
    };
    return heading;
  });
  fill();
  const head = element("thead", {}, element("tr", {}, ...headings));
  const scrolling = element("div", { className: "scrolling" }, element("table", {}, head, body));
  return rows.length < FILTER_FROM_ROWS ? scrolling : element("div", {}, filterBox(rows), scrolling);
}

function filterBox(rows) {
  const box = element("input", { type: "search", placeholder: report.words.filter });
  box.oninput = () => {
    const wanted = box.value.trim().toLowerCase();
    for (const [row, line] of rows) line.hidden = !row.cells.some(([text]) => text.toLowerCase().includes(wanted));
  };
  return box;
}

function factsBlock(block) {
  const table = report.tables[block.table];
  const facts = table.rows[block.row].cells.flatMap(([text], column) =>
    text ? [element("div", {}, element("dt", {}, ...runs(table.head[column])), element("dd", {}, text))] : []);
  return element("dl", {}, ...facts);
}
