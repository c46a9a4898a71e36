
// The worker of the offline page. Go's wasm_exec.js comes before this in the same script.
// The first message is the validator, compressed and in base64. Each later one is a job,
// which the Go program in the validator folder takes through the function runJob.

async function load(base64) {
  const text = atob(base64), packed = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) {
    packed[i] = text.charCodeAt(i);
  }
  const unpacked = new Response(packed).body.pipeThrough(new DecompressionStream("gzip"));
  const go = new Go();
  const {instance} = await WebAssembly.instantiate(await new Response(unpacked).arrayBuffer(), go.importObject);
  // The program runs for as long as the worker does, unless it fails.
  const stopped = () => postMessage({error: "the archive may be too large for this browser"});
  go.run(instance).then(stopped, stopped);
}

// readSlice gives the Go program part of a file, or the reason why it cannot be read.
self.readSlice = (file, start, end) => {
  try {
    return new Uint8Array(new FileReaderSync().readAsArrayBuffer(file.slice(start, end)));
  } catch {
    return "it was changed or moved after it was chosen, so choose it again";
  }
};

self.onmessage = ({data: validator}) => {
  const loading = load(validator);
  loading.catch(() => {}); // the first job reports the failure
  self.onmessage = ({data: job}) => loading
    .then(() => runJob(job))
    .catch(error => postMessage({error: error.message}));
};
