"use strict";

// Text from archives reaches the page through textContent only.

function element(parent, tag, properties) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

// filterLines narrows the deliveries that have a line of text in place of a row. A line
// has words and no ids, so each choice is looked for by its words.
function filterLines(section, fields) {
  const list = section.querySelector("pre");
  let all;
  return () => {
    const words = select => select?.value ? select.selectedOptions[0].dataset.words : "";
    const result = {"": "", rejected: "not accepted"}[fields.result.value];
    const wanted = [fields.text.value, result, words(fields.cause), words(fields.change)];
    const status = section.querySelector("[role=status]");
    if (!all && wanted.every(part => part === "")) {
      return; // they are many, and are not read until they must be
    }
    all ??= list.textContent.trimEnd().split("\n");
    const parts = wanted.filter(Boolean).map(part => part.toLowerCase());
    const matching = all.filter(line => parts.every(part => line.toLowerCase().includes(part)));
    list.textContent = matching.join("\n");
    status.textContent = (parts.length ? `${matching.length} match` : "") +
      (wanted.includes(undefined) ? " (one of the filters does not apply to them)" : "");
  };
}

function filterArchives(report, controls) {
  const fields = Object.fromEntries([...controls.children].map(field => [field.name, field]));
  const archives = [...report.querySelectorAll(".archive")];
  const lines = [...report.querySelectorAll(".lines")].map(section => filterLines(section, fields));
  const among = (list, wanted) => !wanted || list.split(" ").includes(wanted);
  const matches = ({dataset, firstElementChild: row}) =>
    `${row.textContent} ${dataset.text}`.toLowerCase().includes(fields.text.value.toLowerCase()) &&
    among(dataset.result, fields.result.value) &&
    among(dataset.causes, fields.cause.value) &&
    among(dataset.change === "same" ? "same" : `any ${dataset.change}`, fields.change?.value);
  const apply = () => {
    archives.forEach(archive => { archive.hidden = !matches(archive); });
    lines.forEach(filter => filter());
    const shown = archives.filter(archive => !archive.hidden).length;
    report.querySelector("#filter-count").textContent = `${shown} of ${archives.length} rows shown`;
  };
  controls.addEventListener("input", apply);
  for (const link of report.querySelectorAll("a[data-filter]")) {
    link.addEventListener("click", () => {
      Object.values(fields).forEach(field => { field.value = ""; });
      fields[link.dataset.filter].value = link.dataset.value;
      apply();
    });
  }
  controls.hidden = false;
  apply();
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
    const wanted = text.value.toLowerCase();
    matching = all.filter(cells => !(unverified.checked && cells[statusColumn] === "verified") &&
      cells.some(cell => cell.toLowerCase().includes(wanted)));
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

// enliven starts the controls of a report. The dasecheck page calls it too.
function enliven(report) {
  report.querySelectorAll("#filter").forEach(controls => filterArchives(report, controls));
  report.addEventListener("toggle", ({target}) => {
    const section = target.matches(".record[open]") && target.querySelector("section.entries");
    if (section && !pagers.has(section)) {
      drawEntries(target, false);
    }
  }, true);
}

// On paper nothing can be opened, so the details are unfolded. In a batch that goes for the
// archives that are open, and for those not accepted unless they are too many. Every row
// names its causes in any case.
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
  if (document.querySelectorAll(rejected).length <= 50) {
    unfold(rejected);
  }
  document.querySelectorAll(".record[open]").forEach(record => drawEntries(record, true));
});

addEventListener("afterprint", () => {
  document.querySelectorAll(".record[open]").forEach(record => drawEntries(record, false));
  unfolded.forEach(details => { details.open = false; });
  unfolded = [];
});

document.querySelectorAll(".report").forEach(enliven);
