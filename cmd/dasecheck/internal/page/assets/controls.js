
// The controls. They pass what the user does to the desk, and keep no state of their own.

const form = byId("form");

// The choice of profile lasts as long as the tab. It is kept for each page apart, so that a house
// page which is opened in the same tab still starts on its own profile.
const profileKey = () => `dasecheck profile ${location.pathname} ${byId("settings").dataset.startsOn}`;

// A browser that is set to keep no data for a site throws at any use of sessionStorage. The entry
// in the tab's history then keeps the choice.
function rememberProfile(name) {
  try {
    sessionStorage.setItem(profileKey(), name);
  } catch {
    history.replaceState({[profileKey()]: name}, "");
  }
}

function recallProfile() {
  try {
    return sessionStorage.getItem(profileKey());
  } catch {
    return history.state?.[profileKey()];
  }
}

function restoreProfile() {
  const name = recallProfile(), choices = [...form.elements.profile];
  const choice = choices.find(radio => radio.value === name) ?? choices.find(radio => radio.defaultChecked);
  choice.checked = true;
  return choice.value;
}

// adoptSettings puts a server's new settings in the form, and returns the profile that is then chosen.
function adoptSettings(settings) {
  const token = byId("token")?.value ?? "";
  byId("settings").replaceWith(settings);
  if (byId("token")) {
    byId("token").value = token;
  }
  return restoreProfile();
}

const desk = new Desk(draw, adoptSettings, restoreProfile());

// A password manager may fill the field in without an event, so it is also read before each action.
const readPassword = () => desk.setPassword(byId("password").value);

function choose(files) {
  if (files.length > 0) {
    readPassword();
    desk.choose([...files]);
  }
}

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
    desk.refuse("That is a folder. Compress its files into a ZIP archive, and drop the archive here.");
  } else {
    choose(event.dataTransfer.files);
  }
});

document.querySelector(".drop").addEventListener("click", () => byId("files").click());
byId("files").addEventListener("change", ({target}) => {
  choose(target.files);
  target.value = ""; // so that the same file can be chosen again once it is put right
});
form.addEventListener("change", ({target}) => {
  if (target.name === "profile") {
    readPassword();
    desk.setProfile(target.value);
    rememberProfile(target.value);
  }
});
byId("password").addEventListener("input", readPassword);
form.addEventListener("submit", event => {
  event.preventDefault();
  readPassword();
  desk.checkAgain();
});
byId("cancel").addEventListener("click", () => {
  desk.cancel();
  byId("trouble").focus();
});
byId("results").addEventListener("click", ({target}) => {
  if (target.matches(".mend")) {
    desk.mend(mendOf(target));
  } else if (target.matches(".use-house")) {
    houseChoice().click();
  }
});
