
// The engine of the offline page runs the validator in a worker, so that the page stays
// responsive. worker.js is the other end.

const engine = {
  validate: async (job, format, watch) => (await ask({...job, task: "validate", format}, "Checking", watch)).output,

  async fix(job, watch) {
    const {output, result} = await ask({...job, task: "fix"}, "Mending", watch);
    return {archive: output, ...JSON.parse(result)};
  },
};

let worker = null;

function startWorker() {
  if (!window.WebAssembly || !window.DecompressionStream) {
    throw new Error("This browser cannot run the validator. Open the page in a recent Chrome, Edge, Firefox or Safari.");
  }
  const embedded = id => byId(id).content.textContent;
  const code = Uint8Array.from(atob(embedded("worker")), character => character.charCodeAt(0));
  const started = new Worker(URL.createObjectURL(new Blob([code], {type: "text/javascript"})));
  started.postMessage(embedded("validator"));
  return started;
}

// ask has the worker do one job. A worker that is computing hears no message, so the only way
// to cancel is to end it. One that has failed is ended too, and the next job starts another.
function ask(job, stage, {signal, progress}) {
  return new Promise((resolve, reject) => {
    const asked = worker ??= startWorker();
    const abandon = error => {
      asked.terminate();
      worker = worker === asked ? null : worker;
      reject(error);
    };
    const cancel = () => abandon(signal.reason);
    signal.addEventListener("abort", cancel);
    asked.onerror = event => abandon(new Error(`The validator stopped: ${event.message ?? "it could not start"}`));
    asked.onmessage = ({data}) => {
      if ("fraction" in data) {
        progress(stage, data.fraction);
        return;
      }
      signal.removeEventListener("abort", cancel);
      if (data.reasons) {
        reject(Object.assign(new Error("The archive cannot be mended."), {reasons: JSON.parse(data.reasons)}));
      } else if (data.error) {
        abandon(new Error(data.error));
      } else {
        resolve(data);
      }
    };
    asked.postMessage(job);
  });
}
