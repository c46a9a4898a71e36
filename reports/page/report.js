"use strict";

// Text from archives reaches the page through textContent only.

function element(parent, tag, properties) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

// searchFor returns a test for text that holds every word of a search, in any order and letter case.
function searchFor(search) {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  return text => words.every(word => text.toLowerCase().includes(word));
}

const figure = n => n.toLocaleString("en");

// filterLines narrows the deliveries that have a line of text in place of a row, and returns
// how many are left. The hidden list beside them has what the filters look for in each.
function filterLines(section) {
  const [list, keys] = section.querySelectorAll("pre");
  const linesOf = pre => pre.textContent.split("\n").slice(0, -1);
  let all;
  return (matches, filtered) => {
    if (!all && !filtered) {
      return Number(section.dataset.count); // they are many, and are not read until they must be
    }
    const texts = all ? [] : linesOf(list);
    all ??= linesOf(keys).map((line, i) => {
      const [result, causes, change, direction, text] = line.split("\t");
      return {shown: texts[i], dataset: {result, causes, change, direction, text}};
    });
    const matching = all.filter(line => matches(line.dataset, line.shown));
    list.textContent = matching.map(line => line.shown).join("\n");
    section.querySelector("[role=status]").textContent = filtered ? `${figure(matching.length)} match` : "";
    section.hidden = matching.length === 0;
    return matching.length;
  };
}

// matcher returns a test of a row or a line against the filters.
function matcher({text, result, cause, change, direction}) {
  const found = searchFor(text);
  const among = (list, wanted) => !wanted || (list ?? "").split(" ").includes(wanted);
  const changes = keys => !keys.change || keys.change === "same" ? keys.change : `any ${keys.change}`;
  return (keys, shown) => among(keys.result, result) && among(keys.causes, cause) &&
    among(changes(keys), change) && among(keys.direction, direction) && found(`${shown} ${keys.text}`);
}

// describeFilter words a filter that is on, for paper, which has no controls.
function describeFilter(field) {
  const option = field.selectedOptions?.[0];
  const group = option?.closest("optgroup")?.label.toLowerCase();
  return `${field.getAttribute("aria-label").toLowerCase()} “${option?.text ?? field.value.trim()}”` + (group ? ` (${group})` : "");
}

// explainShortfall says why the list has fewer deliveries than a count that leads to it.
function explainShortfall(active, listed, unlisted) {
  const counted = Number(active.length === 1 ? active[0].selectedOptions?.[0].dataset.count : NaN);
  if (Number.isNaN(counted)) {
    return `The filter does not cover the ${figure(unlisted)} older deliveries that are counted but not listed.`;
  }
  return counted <= listed ? "" : `Of ${figure(counted)}, the newest ${figure(listed)} are listed. ` +
    `The other ${figure(counted - listed)} are only counted, so that the page stays quick to open.`;
}

// remember keeps the filters with the page's place in the history, so that Back brings back
// the filters and their list together. A browser may refuse, as in a sandboxed frame.
function remember(method, filters, address) {
  try {
    history[method]({filters}, "", address);
  } catch {
    // The filters work all the same.
  }
}

function filterArchives(report, controls, ownsHistory) {
  const fields = [...controls.children], archives = [...report.querySelectorAll(".archive")];
  const lines = [...report.querySelectorAll(".lines")].map(filterLines);
  const rest = report.querySelector("#filter-rest"), restUnfiltered = rest.textContent;
  const unlisted = Number(controls.dataset.unlisted);
  const values = () => Object.fromEntries(fields.map(field => [field.name, field.value]));

  const apply = () => {
    const matches = matcher(values()), active = fields.filter(field => field.value.trim());
    archives.forEach(archive => { archive.hidden = !matches(archive.dataset, archive.firstElementChild.textContent); });
    const rows = archives.filter(archive => !archive.hidden).length;
    const asLines = lines.reduce((sum, filter) => sum + filter(matches, active.length > 0), 0);
    report.querySelector("#filter-count").textContent = `${figure(rows)} of ${figure(archives.length)} rows shown` +
      (asLines ? `, and ${figure(asLines)} more as a line each` : "");
    report.querySelector("#filter-said").textContent =
      active.length ? `Filtered by ${active.map(describeFilter).join(" and ")}.` : "";
    rest.textContent = active.length && unlisted ? explainShortfall(active, rows + asLines, unlisted) : restUnfiltered;
  };
  const choose = (filters = {}) => {
    fields.forEach(field => { field.value = filters[field.name] ?? ""; });
    apply();
  };

  controls.addEventListener("input", () => {
    apply();
    if (ownsHistory) {
      remember("replaceState", values());
    }
  });
  for (const link of report.querySelectorAll("a[data-filter]")) {
    link.addEventListener("click", event => {
      event.preventDefault();
      choose({[link.dataset.filter]: link.dataset.value});
      if (ownsHistory) {
        remember("pushState", values(), link.hash);
      }
      report.querySelector("#archives").scrollIntoView();
    });
  }
  if (ownsHistory) {
    // A link within the page, as from a map to a card, makes a place that has no filters of its own.
    addEventListener("popstate", ({state}) => state ? choose(state.filters) : remember("replaceState", values()));
  }
  controls.hidden = false;
  choose(ownsHistory ? history.state?.filters : {});
  if (ownsHistory) {
    remember("replaceState", values());
  }
}

// entryTable returns the body of a section's table, which a long batch leaves to be made here.
function entryTable(section) {
  if (!section.querySelector("table")) {
    const table = element(element(section, "div", {className: "scroll", tabIndex: 0}), "table");
    const head = table.createTHead().insertRow();
    const columns = ["Pathname", "Offset", "Method", "Packed", "Size", "CRC", "Computed", "Data", "MIME headers"];
    columns.forEach(textContent => element(head, "th", {textContent}));
    table.createTBody();
  }
  return section.querySelector("tbody");
}

// pageEntries shows the entries a page at a time. It returns a function that redraws them
// for the printer or for the screen.
function pageEntries(section) {
  const pageLength = 200, printLength = 5000, statusColumn = 7;
  const body = entryTable(section), status = section.querySelector("[role=status]");
  const all = [...body.rows].map(row => [...row.cells].map(cell => cell.textContent))
    .concat(JSON.parse(section.querySelector("script").textContent));

  const controls = element(section, "div", {className: "controls", hidden: all.length <= pageLength});
  status.before(controls);
  const text = element(controls, "input",
    {type: "search", placeholder: "Pathname, status or MIME header", ariaLabel: "Filter entries"});
  const unverified = element(element(controls, "label"), "input", {type: "checkbox"});
  unverified.after(" not verified");
  const previous = element(controls, "button", {textContent: "Previous", value: -1});
  const next = element(controls, "button", {textContent: "Next", value: 1});

  let matching = all, first = 0;
  const draw = (length = pageLength) => {
    const rows = matching.slice(first, first + length);
    body.replaceChildren();
    for (const cells of rows) {
      const row = body.insertRow();
      row.className = cells[statusColumn] === "verified" ? "" : "unverified";
      cells.forEach(cell => { row.insertCell().textContent = cell; });
    }
    previous.disabled = first === 0;
    next.disabled = first + pageLength >= matching.length;
    status.textContent =
      (rows.length ? `Entries ${first + 1} to ${first + rows.length} of ${matching.length}` : "No entry") +
      (matching.length < all.length ? ` matching, among ${all.length}` : "");
  };
  controls.addEventListener("input", () => {
    const found = searchFor(text.value);
    matching = all.filter(cells => !(unverified.checked && cells[statusColumn] === "verified") &&
      found(cells.join(" ")));
    first = 0;
    draw();
  });
  for (const button of [previous, next]) {
    button.addEventListener("click", () => { first += button.value * pageLength; draw(); });
  }
  draw();
  return printing => {
    first = 0;
    draw(printing ? printLength : pageLength);
  };
}

// A record's further entries are read only once it is opened.
const pagers = new WeakMap();

function drawEntries(record, printing) {
  const section = record.querySelector("section.entries:has(script)");
  if (section) {
    pagers.set(section, pagers.get(section) ?? pageEntries(section));
    pagers.get(section)(printing);
  }
}

// enliven starts the controls of a report. The dasecheck page calls it too, and keeps its history to itself.
function enliven(report, ownsHistory = false) {
  report.querySelectorAll("#filter").forEach(controls => filterArchives(report, controls, ownsHistory));
  report.addEventListener("toggle", ({target}) => {
    const section = target.matches(".record[open]") && target.querySelector("section.entries");
    if (section && !pagers.has(section)) {
      drawEntries(target, false);
    }
  }, true);
}

// On paper nothing can be opened, so the details are unfolded. In a batch that goes for the
// archives that are open, and for those not accepted unless they are too many or the page is
// one of trends. Every row names its causes in any case.
let unfolded = [];

addEventListener("beforeprint", () => {
  const unfold = selector => {
    const closed = [...document.querySelectorAll(selector)].filter(details => !details.open);
    closed.forEach(details => { details.open = true; });
    unfolded.push(...closed);
  };
  unfold(".report > details, .report > .sheet details, .archive[open]:not([hidden]) details");
  unfold("details.how, .lines");
  const rejected = "details.archive:not([hidden], .accepted, .mended)";
  if (document.querySelectorAll(rejected).length <= 50 && !document.querySelector(".suppliers")) {
    unfold(rejected);
  }
  document.querySelectorAll(".record[open]").forEach(record => drawEntries(record, true));
});

addEventListener("afterprint", () => {
  document.querySelectorAll(".record[open]").forEach(record => drawEntries(record, false));
  unfolded.forEach(details => { details.open = false; });
  unfolded = [];
});

document.querySelectorAll(".report").forEach(report => enliven(report, true));
