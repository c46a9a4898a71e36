"use strict";

// Text from archives reaches the page through textContent only.

function filterArchives(controls) {
  const [text, verdict, rule] = controls.children;
  const archives = [...document.querySelectorAll(".archive")];
  const apply = () => {
    const wanted = text.value.toLowerCase();
    let shown = 0;
    for (const archive of archives) {
      const d = archive.dataset;
      archive.hidden = !(d.text.toLowerCase().includes(wanted) &&
        (verdict.value === "rejected" ? d.accepted === "false" : d.verdict === (verdict.value || d.verdict)) &&
        (rule.value === "" || d.rules.split(" ").includes(rule.value)));
      shown += archive.hidden ? 0 : 1;
    }
    document.getElementById("filter-count").textContent = `${shown} of ${archives.length} archives shown`;
  };
  controls.addEventListener("input", apply);
  for (const link of document.querySelectorAll("a[data-rule]")) {
    link.addEventListener("click", () => { rule.value = link.dataset.rule; apply(); });
  }
  controls.hidden = false;
  apply();
}

function pageEntries(section) {
  const pageLength = 200, printLength = 5000, statusColumn = 7;
  const controls = section.querySelector(".controls"), body = section.querySelector("tbody");
  const [text, unverified] = controls.querySelectorAll("input");
  const [previous, next] = controls.querySelectorAll("button");
  const all = [...body.rows].map(row => [...row.cells].map(cell => cell.textContent))
    .concat(JSON.parse(section.querySelector("script").textContent));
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
    section.querySelector("[role=status]").textContent =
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
  controls.hidden = false;
  draw();
  return printing => {
    first = 0;
    draw(printing ? printLength : pageLength);
  };
}

// A printed record is whole, unless that would run to thousands of pages.
function unfoldForPrint(pagers) {
  let opened = [];
  addEventListener("beforeprint", () => {
    const few = document.querySelectorAll(".archive:not([hidden])").length <= 50;
    opened = [...document.querySelectorAll("details:not([open], [hidden])")].filter(d => few || !d.matches(".archive"));
    opened.forEach(d => { d.open = true; });
    pagers.forEach(pager => pager(true));
  });
  addEventListener("afterprint", () => {
    pagers.forEach(pager => pager(false));
    opened.forEach(d => { d.open = false; });
  });
}

document.querySelectorAll("#filter").forEach(filterArchives);
// In a batch, a table's further rows are read only once its archive is open.
unfoldForPrint([...document.querySelectorAll("section.entries:has(script)")].map(section => {
  const archive = section.closest(".archive");
  let redraw = archive ? null : pageEntries(section);
  archive?.addEventListener("toggle", () => { redraw ??= pageEntries(section); });
  return printing => {
    if (!archive || archive.open) {
      (redraw ??= pageEntries(section))(printing);
    }
  };
}));
