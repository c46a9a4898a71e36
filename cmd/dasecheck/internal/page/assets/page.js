
// The page. An engine, defined above, does the work:
//
//   engine.validate(job, format, watch) gives the report as a Blob.
//   engine.fix(job, watch) gives {archive: Blob, name, changes, notices}.
//
// A job is {files, profile, password}. A watch is {signal, progress(stage, fraction)}.
// Either call may fail with an Error, which has reasons if the archive cannot be mended.

const byId = id => document.getElementById(id);
const fromTemplate = id => document.importNode(byId(id).content.firstElementChild, true);

let chosenFiles = [];
let running = null;

// The report's advice for these is meant for a terminal.
const pageAdvice = {
  "no-password": "Type the password under “The archive has a password”, and press Check again.",
  "wrong-password": "Type the password again, and press Check again.",
  "missing-segment": "Drop all the parts of the archive together: the .zip file, and .z01, .z02 and so on.",
};

function showTrouble(message) {
  const trouble = byId("trouble");
  trouble.textContent = message.replace(/^./, letter => letter.toUpperCase()).replace(/\.?$/, ".");
  trouble.hidden = false;
  trouble.focus();
}

// attempt runs one task at a time, with a progress bar. A new task cancels the one before.
async function attempt(task) {
  running?.abort();
  const mine = running = new AbortController();
  const bar = document.querySelector("progress");
  const progress = (stage, fraction) => {
    if (running !== mine) {
      return;
    }
    if (fraction === undefined) {
      byId("stage").textContent = `${stage}…`;
      bar.removeAttribute("value");
    } else {
      bar.value = Math.min(fraction, 1);
      byId("stage").textContent = `${stage}: ${Math.floor(bar.value * 100)}%`;
    }
  };
  byId("trouble").hidden = true;
  byId("progress").hidden = false;
  progress("Starting");
  try {
    await task({signal: mine.signal, progress});
  } catch (error) {
    if (!mine.signal.aborted) {
      showTrouble(error.message);
    }
  } finally {
    if (running === mine) {
      running = null;
      byId("progress").hidden = true;
    }
  }
}

function save(link, content, name) {
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
}

function clearReport() {
  document.querySelectorAll(".mended a").forEach(link => URL.revokeObjectURL(link.href));
  const report = byId("report"), empty = report.cloneNode();
  report.replaceWith(empty);
}

function check() {
  if (chosenFiles.length === 0) {
    return;
  }
  // The old report goes at once, so that it is never taken for that of the new files.
  clearReport();
  byId("welcome").hidden = true;
  byId("again").hidden = false;
  const job = {files: chosenFiles, profile: byId("form").elements.profile.value, password: byId("password").value};
  attempt(async watch => {
    byId("progress").scrollIntoView({block: "nearest"});
    const report = await engine.validate(job, "html", watch);
    const text = await report.text();
    watch.signal.throwIfAborted();
    showReport(job, report, text);
  });
}

// showReport puts the body of an HTML report into the page. The report has made all text from
// the archive inert, and the page's policy would run no script from it in any case.
function showReport(job, file, text) {
  const parsed = document.createElement("template");
  parsed.innerHTML = text.slice(text.indexOf("<main"), text.lastIndexOf("</main>"));
  const report = byId("report");
  report.append(...parsed.content.firstElementChild.childNodes);
  enliven(report);

  const saving = fromTemplate("saving");
  saving.addEventListener("click", ({target}) => target.value && saveReport(job, file, target.value));
  report.querySelector(".outcome .next").append(saving);
  report.querySelectorAll(".how").forEach(how => offerMending(job, how));
  for (const advice of report.querySelectorAll("[data-unchecked]")) {
    advice.textContent = pageAdvice[advice.dataset.unchecked] ?? advice.textContent;
    byId("locked").open ||= advice.dataset.unchecked.endsWith("password");
  }

  const headline = report.querySelector("h1");
  byId("announce").textContent = headline.textContent;
  // Someone who is stepping through the profiles with the arrow keys keeps their place.
  if (!byId("profiles").contains(document.activeElement)) {
    headline.tabIndex = -1;
    headline.focus({preventScroll: true});
    report.querySelector(".outcome").scrollIntoView({block: "nearest"});
  }
}

const stem = name => name.replace(/\.[^.]*$/, "");

function saveReport(job, html, format) {
  const name = `${job.files.length === 1 ? stem(job.files[0].name) : "dasecheck"}-report.${format}`;
  attempt(async watch => {
    const link = document.createElement("a");
    save(link, format === "html" ? html : await engine.validate(job, format, watch), name);
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  });
}

// offerMending puts a button in place of the report's command.
function offerMending(job, how) {
  const sheet = how.closest(".sheet"), next = how.parentElement;
  if (!sheet) {
    how.replaceChildren("Open an archive below, and press its button to mend it.");
    return;
  }
  how.remove();
  const name = decodeURIComponent(sheet.dataset.path.replaceAll("+", " "));
  const files = job.files.filter(file =>
    file.name === name || (stem(file.name) === stem(name) && /\.z\d\d+$/i.test(file.name)));
  const buttons = next.querySelector(".saving") ?? element(next, "div", {className: "saving"});
  const button = element(buttons, "button", {type: "button", className: "primary mend", textContent: "Mend and download"});
  buttons.prepend(button);
  button.addEventListener("click", () => attempt(async watch => {
    const panel = await engine.fix({...job, files}, watch).then(showMended, showRefusal);
    buttons.before(panel);
    button.remove();
    panel.querySelector("h3").focus();
  }));
}

function addList(parent, lines) {
  const list = element(parent, "ul");
  lines.forEach(textContent => element(list, "li", {textContent}));
}

function showMended({archive, name, changes, notices}) {
  const panel = fromTemplate("mended"), link = panel.querySelector("a");
  link.textContent = name;
  save(link, new Blob([archive], {type: "application/zip"}), name);
  for (const [textContent, lines] of [["What was changed", changes], ["Worth a look", notices]]) {
    if (lines.length > 0) {
      const details = element(panel, "details", {open: lines.length <= 8});
      element(details, "summary", {textContent});
      addList(details, lines);
    }
  }
  return panel;
}

function showRefusal(error) {
  if (!error.reasons) {
    throw error;
  }
  const panel = Object.assign(document.createElement("div"), {className: "refused rejected"});
  element(panel, "h3", {tabIndex: -1, textContent: "Not mended: this needs your decision"});
  addList(panel, error.reasons);
  return panel;
}

function choose(files) {
  if (files.length === 0) {
    return;
  }
  chosenFiles = [...files];
  byId("form").classList.add("has-files");
  // A name may hold characters that hide or reorder text.
  const name = files[0].name.replace(/[\p{Cc}\p{Cf}]/gu, "\ufffd");
  byId("chosen").textContent = files.length === 1 ? name : `${files.length} files`;
  check();
}

function acceptDrops() {
  const highlight = on => document.body.classList.toggle("dragging", on);
  addEventListener("dragover", event => {
    event.preventDefault();
    highlight(true);
  });
  addEventListener("dragleave", () => highlight(false));
  addEventListener("drop", event => {
    event.preventDefault();
    highlight(false);
    if ([...event.dataTransfer.items].some(item => item.webkitGetAsEntry()?.isDirectory)) {
      running?.abort();
      clearReport();
      showTrouble("That is a folder. Compress its files into a ZIP archive, and drop the archive here.");
    } else {
      choose(event.dataTransfer.files);
    }
  });
}

acceptDrops();
document.querySelector(".drop").addEventListener("click", () => byId("files").click());
byId("files").addEventListener("change", ({target}) => {
  choose(target.files);
  target.value = ""; // so that the same file can be chosen again once it is put right
});
byId("profiles").addEventListener("change", check);
byId("form").addEventListener("submit", event => {
  event.preventDefault();
  check();
});
byId("cancel").addEventListener("click", () => {
  running?.abort();
  byId("again").focus();
});
