
// The engine of the offline page runs the validator in a worker, so that the page stays
// responsive. worker.js is the other end.

const engine = {
  admit() {
    if (!window.WebAssembly || !window.DecompressionStream) {
      throw new Error("This browser cannot run the validator. Use a recent Chrome, Edge, Firefox or Safari.");
    }
  },

  async check(job, watch) {
    const {html, json, result} = await ask({...job, task: "check"}, "Checking", watch);
    return {html, json, archives: JSON.parse(result)};
  },

  async mend(job, watch) {
    const {archive, result} = await ask({...job, task: "mend"}, "Mending", watch);
    return {archive, ...JSON.parse(result)};
  },
};

const embedded = id => byId(id).content.textContent;

let worker = null;

function startWorker() {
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
    const fail = cause => abandon(new Error(`The validator stopped: ${cause}.`));
    const cancel = () => abandon(signal.reason);
    signal.addEventListener("abort", cancel);
    asked.onerror = event => fail(event.message ?? "it could not start");
    asked.onmessage = ({data}) => {
      if ("fraction" in data) {
        // The work that follows the last octet cannot be measured, and must not pass for a stall.
        const isRead = data.fraction >= 0.99;
        progress(isRead ? "Finishing" : stage, isRead ? undefined : data.fraction);
      } else if (data.error) {
        fail(data.error);
      } else {
        signal.removeEventListener("abort", cancel);
        resolve(data);
      }
    };
    progress(stage);
    const isHouse = job.profile === byId("house")?.dataset.name;
    asked.postMessage({...job, bundle: isHouse ? atob(embedded("house")) : "", intake: embedded("intake")});
  });
}
