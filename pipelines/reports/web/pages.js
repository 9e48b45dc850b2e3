// The page that the address names. Addresses can be bookmarked, and the browser's Back button works.
const BLOCKS = {
  text: (block) => element(block.tag, {}, ...runs(block.runs)),
  answer: answerBlock,
  table: tableBlock,
  facts: factsBlock,
  layers: layersBlock,
  files: (block) => filesLine(block.title, block.links),
};
const LONG_NOTICE = 280;
const pages = new Map(Object.entries(report.pages));
const fill = (id, children) => document.getElementById(id).replaceChildren(...children);
let shownSignal = null;

function filesLine(title, links) {
  return element("p", {}, title, ...links.flatMap(([name, href]) => [" ", element("a", { href, target: "_blank" }, name)]));
}

// A long notice shows its beginning, and opens on a click.
function noticeLine([tone, parts]) {
  const className = `notice ${tone}`;
  if (parts.map(([, text]) => text).join("").length <= LONG_NOTICE) return element("p", { className }, ...runs(parts));
  return element("details", { className }, element("summary", {}, element("span", {}, ...runs(parts)), element("u", {}, report.words.more)));
}

function answerBlock({ dated, figures, notices, notes, documents }) {
  const files = documents.map(([title, links]) => filesLine(`${title}:`, links));
  return element("div", { id: "answer" },
    element("p", { id: "dated" }, dated),
    element("ul", {}, ...figures.map(([value, title]) => element("li", {}, element("b", {}, value), title))),
    ...notices.map(noticeLine),
    ...notes.map((parts) => element("small", {}, ...runs(parts))),
    ...(files.length ? [element("nav", { id: "documents", ariaLabel: report.words.documents }, ...files)] : []));
}

// Each entry of the browser's history keeps what was done to its tables, how far it was scrolled, and its map.
const visits = new Map();
const scrollers = () => [document.scrollingElement, ...document.querySelectorAll("#page, .scrolling")];
let visit = null;
history.scrollRestoration = "manual";

function leaveVisit() {
  if (!visit) return;
  visit.scrolls = scrollers().map((one) => [one.scrollLeft, one.scrollTop]);
  visit.view = [map.getCenter(), map.getZoom()];
}

function enterVisit() {
  if (!history.state?.visit) history.replaceState({ visit: `${Date.now()}.${visits.size}` }, "");
  if (!visits.has(history.state.visit)) visits.set(history.state.visit, { blocks: {} });
  visit = visits.get(history.state.visit);
}

function choice(text, address, current) {
  return Object.assign(anchor(text, address), { className: current ? "current" : "" });
}

function showSignal(signal) {
  shownSignal = signal;
  const several = report.signals.length > 1 ? report.signals : [];
  fill("signals", several.map((one) => choice(one.title, one.tabs[0][1], one === signal)));
  fill("stamps", signal.stamps.map((stamp) => element("b", {}, stamp)));
  showLayers(signal.layers);
}

function showPage() {
  leaveVisit();
  enterVisit();
  pinning.disconnect();
  const asked = location.hash.slice(1);
  const address = pages.has(asked) ? asked : report.signals[0].tabs[0][1];
  const page = pages.get(address);
  const signal = report.signals.find((one) => one.id === page.signal);
  if (signal !== shownSignal) showSignal(signal);
  leaveMeasuredMap();
  fill("tabs", signal.tabs.map(([title, tab]) => choice(title, tab, tab === address)));
  const above = element("nav", { id: "above" }, ...(page.above || []).map((one) => anchor(pages.get(one).title, one)));
  const blocks = page.blocks.map((block, index) => BLOCKS[block.kind](block, visit.blocks[index] ??= {}));
  fill("page", [above, element("h2", {}, page.title), ...blocks]);
  // On a narrow screen, a list comes before the map.
  document.body.className = page.around || shownByPage || page.blocks[0]?.kind === "answer" ? "" : "list";
  focusOn(address, page);
  if (visit.view) map.setView(...visit.view, { animate: false });
  scrollers().forEach((one, index) => one.scrollTo(...(visit.scrolls?.[index] || [0, 0])));
}

addEventListener("hashchange", showPage);
showPage();
