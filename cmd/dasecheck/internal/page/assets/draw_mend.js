
// Drawing what came of a mend.

// mendOf is the mend that a button asks for.
const mendOf = button => ({name: button.dataset.archive, stripFolder: "stripFolder" in button.dataset});

// drawMends replaces the button of each mend that has ended with its outcome. That happens once
// for a mend, so it is also the moment to save the archive.
function drawMends({mends, profile}) {
  for (const button of byId("report").querySelectorAll(".mend")) {
    const mend = mendOf(button), mended = mends.get(mendKey(mend));
    if (!mended) {
      const isInHand = mends.has(mendKey(mend));
      button.setAttribute("aria-disabled", isInHand);
      button.textContent = isInHand ? "Mending…" : mendLabel(mend);
      continue;
    }
    const panel = mended.reasons ? refusalPanel(mended.reasons, mend) : mendedPanel(mended, mend, profile);
    const earlier = button.closest(".mended");
    if (!earlier) {
      button.parentElement.before(panel);
    } else if (mended.reasons) {
      earlier.after(panel);
    } else {
      earlier.replaceWith(panel);
    }
    button.remove();
    panel.closest("details")?.toggleAttribute("open", true);
    panel.querySelector("h3").focus();
  }
}

const mendLabel = ({stripFolder}) => stripFolder ? "Take off the folder and download" : "Mend and download";

function addList(parent, lines) {
  const list = element(parent, "ul");
  lines.forEach(textContent => element(list, "li", {textContent}));
}

function refusalPanel(reasons, {stripFolder}) {
  const panel = fromTemplate("refused");
  if (stripFolder) {
    panel.querySelector("h3").textContent = "Without its folder, the archive would not be accepted";
  }
  addList(panel, reasons);
  return panel;
}

function mendedPanel(mended, mend, profile) {
  const panel = fromTemplate("mended"), link = panel.querySelector("a");
  const say = textContent => element(panel, "p", {textContent});
  const hasRemains = mended.remains.length > 0 || mended.topFolder !== "";
  panel.classList.add(hasRemains || bypassesHouse(profile) ? "undecided" : "accepted");
  panel.querySelector("h3").textContent = "Mended, checked again, and accepted " +
    (profile ? `under the profile “${profile}”` : "against the standard alone");
  link.textContent = mended.name;
  const [before, after] = [mended.inputSize, mended.outputSize].map(size => size.toLocaleString("en"));
  link.parentElement.append(` It has ${after} bytes, and the original has ${before}.`);
  save(new Blob([mended.archive], {type: "application/octet-stream"}), mended.name, link);

  if (bypassesHouse(profile)) {
    say(`${houseWarning()} Pick that profile under “Check against”, and mend the archive again.`);
  } else if (!profile) {
    say("It was not checked against any profile, so a broadcaster may still turn it down. " +
      "If you were told to use a profile, pick it under “Check against” and mend the archive again.");
  } else if (!hasRemains) {
    say(`Send that file in place of the ${mend.stripFolder ? "original, and of the one that was saved before" : "original"}.`);
  }
  if (mended.nameMatters) {
    say(`The profile looks at the archive’s name, so send it as ${mended.name} exactly. ` +
      "If your browser adds a number to the name, move the file to another folder and take the number off.");
  }
  if (hasRemains) {
    element(element(panel, "p"), "b", {textContent: "Before you send it, look at what mending has left in it:"});
    addRemains(panel, mended.remains);
    addTopFolder(panel, mended.topFolder, mend);
  }
  for (const [textContent, lines] of [["What was changed", mended.changes], ["Worth a look", mended.notices]]) {
    if (lines.length > 0) {
      const details = element(panel, "details", {open: lines.length <= 8});
      element(details, "summary", {textContent});
      addList(details, lines);
    }
  }
  return panel;
}

function addRemains(panel, remains) {
  const inView = 5, list = element(panel, "ul", {className: "remains", hidden: remains.length === 0});
  const addNames = (parent, names) => names.forEach(textContent => parent.append(element(parent, "code", {textContent}), " "));
  for (const {title, advice, pathnames, files} of remains) {
    const item = element(list, "li");
    element(item, "b", {textContent: title});
    addNames(element(item, "div"), pathnames.slice(0, inView));
    if (pathnames.length > inView) {
      const more = element(item, "details");
      element(more, "summary", {textContent: `and ${files - inView} more`});
      addNames(more, pathnames.slice(inView));
      more.append(files > pathnames.length ? "The rest are not listed." : "");
    }
    element(item, "div", {textContent: advice});
  }
}

// Mending takes off one folder at most, so a second one is for the supplier to take off.
function addTopFolder(panel, folder, {name, stripFolder}) {
  if (folder === "") {
    return;
  }
  const offer = fromTemplate("top-folder");
  offer.querySelector("code").textContent = folder;
  panel.append(offer);
  if (stripFolder) {
    element(offer, "p", {textContent: "Make the archive again, from the files inside that folder."});
    return;
  }
  const button = fromTemplate("mend");
  Object.assign(button.dataset, {archive: name, stripFolder: ""});
  button.textContent = mendLabel(mendOf(button));
  element(offer, "div", {className: "saving"}).append(button);
}
