
// Telling whether the chosen files are still what they were.
//
// Chromium refuses to read a file that has changed since it was chosen. Firefox reads the new
// content but keeps the old size, so a slice or an upload silently takes the wrong length. Only
// a stream goes to the file's true end, so each file is streamed before and after it is used.

class FileChanged extends Error {
  constructor(file) {
    super(`${visibleName(file.name)} was changed or moved after you chose it. Choose it again.`);
  }
}

// A name may hold characters that hide or reorder text.
const visibleName = name => name.replace(/[\p{Cc}\p{Cf}]/gu, "\ufffd");

// checksums has that of each File, as it was first read.
const checksums = new WeakMap();

// addToChecksum is FNV-1a. It has only to notice an edit, and crypto.subtle is not there over plain HTTP.
function addToChecksum(checksum, octets) {
  for (let i = 0; i < octets.length; i++) {
    checksum = Math.imul(checksum ^ octets[i], 16777619);
  }
  return checksum;
}

// confirmUnchanged tells advance of each run of octets that it has read.
async function confirmUnchanged(file, signal, advance) {
  const reader = file.stream().getReader();
  const failed = () => { throw new FileChanged(file); };
  let length = 0, checksum = 0x811c9dc5 | 0;
  for (let piece; !(piece = await reader.read().catch(failed)).done;) {
    if (signal.aborted) {
      await reader.cancel();
      throw signal.reason;
    }
    length += piece.value.length;
    checksum = addToChecksum(checksum, piece.value);
    advance(piece.value.length);
  }
  if (length !== file.size || checksum !== (checksums.get(file) ?? checksum)) {
    throw new FileChanged(file);
  }
  checksums.set(file, checksum);
}

// whileUnchanged gives the result of work only if the files were the same before it and after it.
// If the work fails and a file has changed, the change is the cause to report.
async function whileUnchanged(files, {signal, progress}, work) {
  const total = files.reduce((sum, file) => sum + file.size, 0);
  const confirmAll = async stage => {
    let done = 0;
    progress(stage);
    for (const file of files) {
      await confirmUnchanged(file, signal, octets => progress(stage, (done += octets) / total));
    }
    signal.throwIfAborted();
  };
  await confirmAll("Reading");
  return work().finally(() => confirmAll("Seeing that your file has not changed"));
}
