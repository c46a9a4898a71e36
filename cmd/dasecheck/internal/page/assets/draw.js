
// Drawing the desk's state. Nothing else changes what the page shows.

const byId = id => document.getElementById(id);
const fromTemplate = id => document.importNode(byId(id).content.firstElementChild, true);

// drawn is the state that is on the screen. A part is drawn anew only if it differs from that.
let drawn = {};

function draw(state) {
  const earlier = drawn;
  drawn = state;
  drawChoice(state.files);
  drawProgress(state.progress, earlier.progress);
  byId("welcome").hidden = state.files.length > 0 || state.message !== null;
  if (state.result !== earlier.result) {
    drawReport(state);
  }
  if (state.mends !== earlier.mends) {
    drawMends(state);
  }
  if (state.message !== earlier.message) {
    drawMessage(state.message);
  }
  // A screen reader is given the headline only while nothing newer has been said.
  const headline = state.message ? "" : byId("report").querySelector("h1")?.textContent ?? "";
  if (byId("announce").textContent !== headline) {
    byId("announce").textContent = headline;
  }
}

function drawChoice(files) {
  byId("form").classList.toggle("has-files", files.length > 0);
  byId("again").hidden = files.length === 0;
  byId("chosen").textContent = files.length === 0 ? "Drop a ZIP archive here" :
    files.length === 1 ? visibleName(files[0].name) : `${files.length} files`;
}

function drawProgress(progress, earlier) {
  byId("progress").hidden = !progress;
  if (!progress) {
    return;
  }
  const bar = byId("progress").querySelector("progress");
  if (progress.fraction === undefined) {
    bar.removeAttribute("value");
    byId("stage").textContent = `${progress.stage}…`;
  } else {
    bar.value = Math.min(progress.fraction, 1);
    byId("stage").textContent = `${progress.stage}: ${Math.floor(bar.value * 100)}%`;
  }
  if (!earlier) {
    byId("progress").scrollIntoView({block: "nearest"});
  }
}

function drawMessage(message) {
  const panel = byId("trouble"), text = message?.text ?? "";
  panel.hidden = !message;
  panel.classList.toggle("rejected", message?.isTrouble === true);
  if (panel.textContent !== text) { // or a screen reader would hear it at each key of a password
    panel.textContent = text;
  }
  if (message?.isTrouble) {
    panel.focus();
  }
}
