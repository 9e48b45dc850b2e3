// The page that the address names. Addresses can be bookmarked, and the browser's Back button works.
const BLOCKS = {
  text: (block) => element(block.tag, {}, ...runs(block.runs)),
  picture: (block) => element("img", { src: block.source, alt: block.description }),
  table: tableBlock,
  facts: factsBlock,
  layers: layersBlock,
  files: (block) => element("p", {}, block.title,
    ...block.links.flatMap(([name, href]) => [" ", element("a", { href, target: "_blank" }, name)])),
};
const pages = new Map(Object.entries(report.pages));
const fill = (id, children) => document.getElementById(id).replaceChildren(...children);
let shownSignal = null;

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
  const asked = location.hash.slice(1);
  const address = pages.has(asked) ? asked : report.signals[0].tabs[0][1];
  const page = pages.get(address);
  const signal = report.signals.find((one) => one.id === page.signal);
  if (signal !== shownSignal) showSignal(signal);
  leaveMeasuredMap();
  fill("tabs", signal.tabs.map(([title, tab]) => choice(title, tab, tab === address)));
  const above = element("nav", { id: "above" }, ...(page.above || []).map((one) => anchor(pages.get(one).title, one)));
  fill("page", [above, element("h2", {}, page.title), ...page.blocks.map((block) => BLOCKS[block.kind](block))]);
  document.getElementById("page").scrollTop = 0;
  focusOn(address, page);
}

addEventListener("hashchange", showPage);
showPage();
