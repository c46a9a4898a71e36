
// Drawing a result. The page shows the body of the HTML report, and adds its own buttons.

// The report's advice for these fits any reader. Here it can name the page's controls.
const pageAdvice = {
  "no-password": "Type the password under “The archive has a password”, and press Check again.",
  "wrong-password": "Type the password again, and press Check again.",
  "missing-segment": "Drop all the parts together: the .zip file, and .z01, .z02 and so on.",
};

// addresses are those of the files that the report on the screen offers.
let addresses = [];

function save(content, name, link = document.createElement("a")) {
  const address = URL.createObjectURL(content);
  addresses.push(address);
  Object.assign(link, {href: address, download: name}).click();
}

function drawReport({result, files, profile}) {
  // The browser may still be saving one of them.
  addresses.forEach(address => setTimeout(() => URL.revokeObjectURL(address), 60000));
  addresses = [];
  // A new element has none of the old report's listeners.
  const report = byId("report").cloneNode();
  byId("report").replaceWith(report);
  if (!result) {
    return;
  }
  // The report has made all text from the archive inert, and the page's policy would run no script from it.
  const parsed = document.createElement("template");
  parsed.innerHTML = result.text.slice(result.text.indexOf("<main"), result.text.lastIndexOf("</main>"));
  report.append(...parsed.content.firstElementChild.childNodes);
  enliven(report);

  offerReports(report, result, files);
  report.querySelectorAll(".how").forEach(offerMending);
  for (const advice of report.querySelectorAll("[data-unchecked]")) {
    advice.textContent = pageAdvice[advice.dataset.unchecked] ?? advice.textContent;
    byId("locked").open ||= advice.dataset.unchecked.endsWith("password");
  }
  if (bypassesHouse(profile)) {
    warnOfHouse(report);
  }
  // Someone who is stepping through the profiles with the arrow keys keeps their place.
  if (!byId("profiles").contains(document.activeElement)) {
    const headline = report.querySelector("h1");
    headline.tabIndex = -1;
    headline.focus({preventScroll: true});
    report.querySelector(".outcome").scrollIntoView({block: "nearest"});
  }
}

// houseChoice is the control for the profile that the page was made for, or null.
const houseChoice = () => byId("profiles").querySelector("[data-own]");

function bypassesHouse(profile) {
  const own = [...byId("profiles").querySelectorAll("[data-own]")];
  return own.length > 0 && own.every(choice => choice.value !== profile);
}

const houseWarning = () => `The broadcaster’s profile “${houseChoice().value}” was not applied, ` +
  "so the archive may still be turned down.";

// warnOfHouse takes back each "ready to hand on", which a report says knowing only the profile that was used.
function warnOfHouse(report) {
  for (const outcome of report.querySelectorAll(".outcome.accepted")) {
    outcome.classList.replace("accepted", "undecided");
    outcome.querySelector(".next > p")?.replaceChildren("Check the archive against that profile before you send it.");
  }
  const warning = document.createElement("p");
  warning.className = "notice bypassed";
  warning.append(houseWarning(), " ");
  element(warning, "button", {type: "button", className: "use-house", textContent: "Check against it"});
  report.querySelector(".outcome .next").before(warning);
}

function offerReports(report, result, files) {
  const stem = files.length === 1 ? files[0].name.replace(/\.[^.]*$/, "") : "dasecheck";
  const saving = fromTemplate("saving");
  for (const button of saving.children) {
    button.addEventListener("click", () => save(result[button.value], `${stem}-report.${button.value}`));
  }
  report.querySelector(".outcome .next").append(saving);
}

// offerMending puts a button where a saved report tells its reader to use this page.
function offerMending(how) {
  const sheet = how.closest(".sheet"), next = how.parentElement;
  if (!sheet) {
    how.replaceChildren("Open an archive below, and press its button to mend it.");
    return;
  }
  how.remove();
  const button = fromTemplate("mend");
  button.dataset.archive = decodeURIComponent(sheet.dataset.path.replaceAll("+", " "));
  (next.querySelector(".saving") ?? element(next, "div", {className: "saving"})).prepend(button);
}
