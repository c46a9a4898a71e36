
// The desk owns the page's state. The controls call its methods, and it passes the state to
// one function that draws it. An engine does the work:
//
//   engine.admit(files, signal) throws if the files are more than it takes, or SettingsChanged.
//   engine.check(job, watch) gives {html: Blob, json: Blob, archives: [{name, files}]}.
//   engine.mend(job, watch) gives {archive: Blob} and the fields of upload.PageMended.
//
// A job is {files, profile, password, stripFolder}. A watch is {signal, progress(stage, fraction)}.
//
// No stale result can be shown, because every change of files or settings goes through #forget,
// which drops the result and aborts the signal under which all work in hand runs.

// SettingsChanged has the part of the form that a server now offers in place of the one that is shown.
class SettingsChanged extends Error {
  constructor(settings) {
    super("The server’s settings have changed since you opened this page. The form now shows the new ones.");
    this.settings = settings;
  }
}

// A mend is {name, stripFolder}, where name is that of an archive in the result.
const mendKey = ({name, stripFolder}) => `${stripFolder} ${name}`;

function repeatedName(files) {
  const names = new Set();
  return files.find(file => names.has(file.name) || !names.add(file.name))?.name;
}

class Desk {
  #state = {
    files: [], profile: "", password: "",
    // result is what engine.check gave for the three above, with the text of its HTML.
    result: null,
    // mends has, by mendKey, what engine.mend gave, or null until it has.
    mends: new Map(),
    // progress is {stage, fraction} while there is work in hand.
    progress: null,
    // message is {text, isTrouble}.
    message: null,
  };
  #draw;
  #adoptSettings;
  #work = new AbortController();
  // #turn is settled when the work that was asked for so far has ended.
  #turn = Promise.resolve();

  constructor(draw, adoptSettings, profile) {
    this.#draw = draw;
    this.#adoptSettings = adoptSettings;
    this.#update({profile});
  }

  choose(files) {
    // Parts are matched and results are told apart by name, so a guess could mix up two archives.
    const repeated = repeatedName(files);
    if (repeated !== undefined) {
      this.refuse(`Two of the files are named ${visibleName(repeated)}. Check them one at a time, or rename one.`);
      return;
    }
    this.#forget({files});
    this.#startCheck();
  }

  // refuse is for something that was offered in place of files.
  refuse(text) {
    this.#forget({files: []}, {text, isTrouble: true});
  }

  setProfile(profile) {
    this.#forget({profile});
    this.#startCheck();
  }

  // setPassword is called for each key, so it does not start a check.
  setPassword(password) {
    if (password !== this.#state.password) {
      const hasFiles = this.#state.files.length > 0;
      this.#forget({password}, hasFiles ? {text: "The password has changed. Press Check again to use it."} : null);
    }
  }

  checkAgain() {
    this.#forget({});
    this.#startCheck();
  }

  // mend waits for any earlier mend, so that each gives its file.
  mend({name, stripFolder}) {
    const {files, result, mends} = this.#state, key = mendKey({name, stripFolder});
    if (mends.has(key)) {
      return;
    }
    const parts = result.archives.find(archive => archive.name === name).files;
    this.#update({mends: new Map(mends).set(key, null), message: null});
    this.#run(files.filter(file => parts.includes(file.name)),
      (job, watch) => engine.mend({...job, stripFolder}, watch),
      mended => ({mends: new Map(this.#state.mends).set(key, mended)}));
  }

  cancel() {
    const text = this.#state.result ? "Mending was cancelled, and nothing more will be saved." :
      "The check was cancelled, so there is no result. Press Check again to start anew.";
    this.#stopWork({message: {text}});
  }

  #update(changes) {
    this.#state = Object.freeze({...this.#state, ...changes});
    this.#draw(this.#state);
  }

  // #stopWork keeps the result, and the mends that have ended.
  #stopWork(changes) {
    this.#work.abort();
    this.#work = new AbortController();
    this.#turn = Promise.resolve();
    const mends = new Map([...this.#state.mends].filter(([, mended]) => mended));
    this.#update({mends, progress: null, ...changes});
  }

  #forget(changes, message = null) {
    if ([...this.#state.mends.values()].includes(null)) {
      message = {...message, text: `Mending was stopped, and its file was not saved. ${message?.text ?? ""}`.trim()};
    }
    this.#stopWork({result: null, mends: new Map(), message, ...changes});
  }

  #startCheck() {
    if (this.#state.files.length > 0) {
      this.#run(this.#state.files, async (job, watch) => {
        const result = await engine.check(job, watch);
        return {...result, text: await result.html.text()};
      }, result => ({result}));
    }
  }

  // #run does a task in its turn. changesFor turns what the task gave into changes of state.
  #run(files, task, changesFor) {
    const {signal} = this.#work;
    const job = {files, profile: this.#state.profile, password: this.#state.password};
    const progress = (stage, fraction) => signal.aborted || this.#update({progress: {stage, fraction}});
    const turn = this.#turn = this.#turn.then(async () => {
      try {
        signal.throwIfAborted();
        await engine.admit(files, signal);
        const watch = {signal, progress};
        const outcome = await whileUnchanged(files, watch, () => task(job, watch));
        signal.throwIfAborted();
        const isLast = turn === this.#turn;
        this.#update({...changesFor(outcome), progress: isLast ? null : this.#state.progress});
      } catch (error) {
        if (!signal.aborted) {
          this.#fail(error);
        }
      }
    });
    this.#update({progress: this.#state.progress ?? {stage: "Starting"}});
  }

  #fail(error) {
    if (error instanceof FileChanged) {
      this.refuse(error.message);
    } else if (error instanceof SettingsChanged) {
      this.#forget({profile: this.#adoptSettings(error.settings)}, {text: error.message});
      this.#startCheck();
    } else {
      const lead = this.#state.result ? "Mending stopped." : "Nothing was checked.";
      this.#stopWork({message: {text: `${lead} ${error.message}`, isTrouble: true}});
    }
  }
}
