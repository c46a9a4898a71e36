
// The engine of the served page sends files to the service. Its addresses are relative, so
// the page also works under a path of a proxy.

const engine = {
  validate: (job, format, watch) => post("v1/validate", format, job, "Checking", watch),

  async fix(job, watch) {
    const reply = await post("v1/fix", "multipart", job, "Mending", watch);
    const form = await new Response(reply).formData();
    return {archive: form.get("archive"), ...JSON.parse(form.get("result"))};
  },
};

// A browser may not show the reply to an upload that is refused part of the way, so the page
// applies the service's limit first.
function checkSize(files) {
  const limit = Number(byId("form").dataset.maxInput);
  const size = files.reduce((sum, file) => sum + file.size, 0);
  if (limit > 0 && size > limit) {
    throw new Error(`This server takes at most ${limit.toLocaleString("en")} bytes at a time, ` +
      `and you chose ${size.toLocaleString("en")}. Choose fewer files, or ask whoever runs it to raise the limit.`);
  }
}

// post uses XMLHttpRequest, since fetch does not report the progress of an upload.
async function post(route, format, job, stage, {signal, progress}) {
  checkSize(job.files);
  const form = new FormData(), request = new XMLHttpRequest();
  form.append("password", job.password);
  job.files.forEach(file => form.append("file", file));
  request.open("POST", `${route}?${new URLSearchParams({format, profile: job.profile})}`);
  request.responseType = "blob";
  if (byId("token")) {
    request.setRequestHeader("Authorization", `Bearer ${byId("token").value.trim()}`);
  }
  request.upload.onprogress = ({loaded, total}) => progress("Sending", loaded / total);
  request.upload.onload = () => progress(stage);
  signal.addEventListener("abort", () => request.abort());
  await new Promise(resolve => {
    request.onloadend = resolve;
    request.send(form);
  });

  const type = request.getResponseHeader("Content-Type");
  if (request.status === 200) {
    return new Blob([request.response], {type});
  }
  if (type === "application/problem+json") {
    const {detail, reasons} = JSON.parse(await request.response.text());
    throw Object.assign(new Error(detail), {reasons});
  }
  throw new Error(request.status ? `The server answered with status ${request.status}.` :
    "The files could not be sent. The server may be busy or down, or a file has changed. Choose the files again.");
}
