
// The engine of the served page sends files to the service. Its addresses are relative, so
// the page also works under a path of a proxy.

const engine = {
  async admit(files, signal) {
    await confirmSettings(signal);
    const limit = Number(byId("settings").dataset.maxInput);
    if (limit > 0 && files.reduce((sum, file) => sum + file.size, 0) > limit) {
      const oversized = files.find(file => file.size > limit);
      throw tooLarge(oversized ? [oversized] : files, `, which takes at most ${limit.toLocaleString("en")} bytes`);
    }
  },

  async check(job, watch) {
    const reply = await post("v1/validate", job, "Checking", watch);
    return {html: reply.get("html"), json: reply.get("json"), archives: JSON.parse(reply.get("result"))};
  },

  async mend(job, watch) {
    const reply = await post("v1/fix", job, "Mending", watch);
    return {archive: reply.get("archive"), ...JSON.parse(reply.get("result"))};
  },
};

// The policy has the hashes of the page's script and style, so it changes with the release.
const policyOf = page => page.querySelector("meta[http-equiv]")?.content;

let shownSettings = document.getElementById("settings").outerHTML, justChanged = false;

// confirmSettings asks for the page again, since the server may have been restarted with another
// profile, limit or token. If it gives no such page, sending the files will show why.
async function confirmSettings(signal) {
  if (justChanged) { // or copies behind one proxy that differ would keep the page from ever sending
    justChanged = false;
    return;
  }
  const text = await fetch(location.href, {signal}).then(reply => reply.text()).catch(() => "");
  signal.throwIfAborted();
  const page = new DOMParser().parseFromString(text, "text/html"), settings = page.querySelector("#form #settings");
  if (settings && policyOf(page) !== policyOf(document)) {
    throw new Error("The server has been updated since you opened this page. Reload it, and choose your files again.");
  }
  if (settings && settings.outerHTML !== shownSettings) {
    [shownSettings, justChanged] = [settings.outerHTML, true];
    throw new SettingsChanged(settings);
  }
}

function tooLarge(files, limit) {
  return new Error(files.length === 1 ?
    `${visibleName(files[0].name)} is too large for this server${limit}. ` +
      "Make the archive smaller, or ask whoever runs the server." :
    `Together the files are too large for this server${limit}. ` +
      "Choose fewer at a time, or ask whoever runs the server.");
}

const wrongToken = () => new Error("The access token is missing or wrong. Type it again, and press Check again.");

// explain puts a failure in a supplier's words. The service's own are for whoever runs it, and
// the status may come from a proxy.
function explain(status, job) {
  switch (status) {
    case 0: case 502: case 504:
      return new Error("The server cannot be reached, or did not answer. See that you are online, and try again.");
    case 401:
      return wrongToken();
    case 403:
      return new Error("The server does not take files from this address. Tell whoever runs it.");
    case 408:
      return new Error("The files were sent too slowly, and the server gave up. Try again.");
    case 413:
      return tooLarge(job.files, "");
    case 503:
      return new Error("The server is busy. Try again in a moment.");
    default:
      return new Error(`The server could not do that (status ${status}). ` +
        "Reload this page and try again. If it fails again, tell whoever runs the server.");
  }
}

// authorization sends the token as UTF-8, since a header takes octets and not characters.
function authorization(token) {
  if (/\p{Cc}/u.test(token)) {
    throw wrongToken();
  }
  return `Bearer ${String.fromCharCode(...new TextEncoder().encode(token))}`;
}

// formOf writes the multipart body itself. FormData writes a quotation mark in a name as %22 and
// leaves %22 as it is, so the service could not tell the two apart.
function formOf({files, password}) {
  const boundary = `dasecheck-${crypto.getRandomValues(new Uint32Array(4)).join("-")}`;
  const part = (disposition, content) =>
    [`--${boundary}\r\nContent-Disposition: form-data; ${disposition}\r\n\r\n`, content, "\r\n"];
  const encode = name =>
    encodeURIComponent(name).replace(/['()*]/g, character => `%${character.charCodeAt(0).toString(16)}`);
  return new Blob([
    ...part("name=password", password),
    ...files.flatMap(file => part(`name=file; filename*=utf-8''${encode(file.name)}`, file)),
    `--${boundary}--\r\n`,
  ], {type: `multipart/form-data; boundary=${boundary}`});
}

// post gives the reply as a FormData. It uses XMLHttpRequest, since fetch does not report the
// progress of an upload.
async function post(route, job, stage, {signal, progress}) {
  const request = new XMLHttpRequest();
  const query = {format: "page", profile: job.profile, ...(job.stripFolder && {"strip-folder": true})};
  request.open("POST", `${route}?${new URLSearchParams(query)}`);
  request.responseType = "blob";
  if (byId("token")) {
    request.setRequestHeader("Authorization", authorization(byId("token").value.trim()));
  }
  request.upload.onprogress = ({loaded, total}) => progress("Sending", loaded / total);
  request.upload.onload = () => progress(stage);
  signal.addEventListener("abort", () => request.abort());
  await new Promise(resolve => {
    request.onloadend = resolve;
    request.send(formOf(job));
  });
  if (request.status !== 200) {
    throw explain(request.status, job);
  }
  // What does not parse is a page from something in between, such as a form to sign in.
  const headers = {"Content-Type": request.getResponseHeader("Content-Type")};
  return new Response(request.response, {headers}).formData().catch(() => { throw explain(request.status, job); });
}
