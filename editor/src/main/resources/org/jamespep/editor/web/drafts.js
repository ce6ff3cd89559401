// The files that have been opened, each with its unsaved text and its undo history.
import {api, query} from './session.js';

export const MAILRULE = 'mailrule';
export const drafts = new Map();
/** Fires `change` when a draft's text is edited or saved. */
export const edits = new EventTarget();

const announce = () => edits.dispatchEvent(new Event('change'));

const MODES = {rules: 'pep', reply: 'pep-reply'};
// A list of addresses has comments. In a list of patterns, a line that starts with # is a pattern.
const modeOf = (kind, {comments}) => MODES[kind] ?? (comments ? 'pep-addresses' : null);
const lines = text => text.replace(/\r\n?/g, '\n');

class Draft {
  /** Files that a form wrote for these rules, and that are saved first. */
  needs = new Set();

  constructor(name, kind, stored) {
    this.name = name;
    this.kind = kind;
    this.doc = CodeMirror.Doc(stored.text, modeOf(kind, stored));
    this.doc.on('change', announce);
    this.baseOn(stored);
  }

  get text() {
    return this.doc.getValue();
  }

  set text(text) {
    if (lines(text) !== this.text) this.doc.setValue(text);
  }

  get unsaved() {
    return this.text !== this.stored;
  }

  discard() {
    this.text = this.stored;
    this.needs.clear();
  }

  /** Notes what the server holds, which the next save is to replace. */
  baseOn({text, version}) {
    this.stored = lines(text);
    this.lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
    this.version = version;
  }

  async delete() {
    if (this.version) await api('DELETE', query('file', {name: this.name, version: this.version}));
    this.baseOn({text: '', version: ''});
    this.discard();
  }

  async save(keepErrors) {
    const text = this.text.replaceAll('\n', this.lineEnd);
    const {version} = await api('PUT', query('file', {name: this.name}), {text, version: this.version, keepErrors});
    this.baseOn({text, version});
    announce();
  }
}

/** A file's draft, brought up to date unless it has unsaved text. */
export async function draftOf(name, kindIfNew) {
  if (drafts.get(name)?.unsaved) return drafts.get(name);
  const file = await api('GET', query('file', {name}));
  if (!drafts.has(name)) {
    drafts.set(name, new Draft(name, (!file.version && kindIfNew) || file.kind, file));
  }
  const draft = drafts.get(name);
  if (!draft.unsaved) {
    draft.baseOn(file);
    draft.text = file.text;
  }
  return draft;
}

export const anyUnsaved = () => [...drafts.values()].some(draft => draft.unsaved);
