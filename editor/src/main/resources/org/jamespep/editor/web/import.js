// Imports a filter of another program: choosing it, a preview, and then saving it in mailrule.
import {$, el, fault, guarded, say} from './dom.js';
import {MAILRULE, drafts} from './drafts.js';
import {api} from './session.js';
import {reloadTab} from './tabs.js';

const MAX_BYTES = 2 << 20;
const GIVEN = ['paste', 'upload'];
const CHANGES = {
  added: 'These rules go at the end of mailrule.',
  replaced: 'These rules replace the ones that were imported from the same place before.',
  unchanged: 'These rules are in mailrule already.',
};
const form = $('import-form');
const origin = () => form.elements.origin.value;

/** The request that the preview answers, with its token. */
let shown;
/** Counts the user's changes, so that an answer to an older request is not shown. */
let edits = 0;

function offer(input, offered) {
  input.disabled = !offered;
  input.closest('label').hidden = !offered;
}

function draw(preview = []) {
  offer($('import-text'), origin() === 'paste');
  offer($('import-file'), origin() === 'upload');
  offer($('import-switch-off'), shown?.from === 'james-sieve');
  $('import-preview').replaceChildren(...preview);
  $('import-preview').hidden = $('import-accept').hidden = !shown;
  $('import-show').hidden = Boolean(shown);
}

function forget() {
  edits++;
  shown = undefined;
  fault($('import'), '');
  draw();
}

async function request() {
  if (origin() === 'paste') return {text: $('import-text').value};
  if (origin() !== 'upload') return {from: origin()};
  const [file] = $('import-file').files;
  if (file.size > MAX_BYTES) throw new Error('The file is larger than 2 MiB.');
  const bytes = new Uint8Array(await file.arrayBuffer());
  return {name: file.name, base64: btoa(Array.from(bytes, byte => String.fromCharCode(byte)).join(''))};
}

function listed(title, items) {
  return items.length ? [el('h3', '', title), el('ul', '', ...items.map(item => el('li', '', item)))] : [];
}

function quoted(title, text) {
  const block = Object.assign(el('pre', '', text), {tabIndex: 0, role: 'group', ariaLabel: title});
  return [el('h3', '', title), block];
}

function describe({change, whole, followsRules, rules, files, notes, warnings}) {
  const place = note => origin() === 'jmap' ? `Filter ${note.line}` : `${note.file}, line ${note.line}`;
  const reasons = leftOut => notes.filter(note => note.leftOut === leftOut).map(note => `${place(note)}: ${note.reason}`);
  const summary = `${whole ? 'Nothing is left out.' : 'Some of it is left out.'} ${CHANGES[change]}`;
  return [
    Object.assign(el('h3', '', summary), {id: 'import-summary', tabIndex: -1}),
    followsRules && el('p', '', 'Your other rules come first. Mail that they file, forward or delete may not reach these.'),
    origin() === 'jmap' && el('p', '', 'Your JMAP filters go on running until you delete them in your mail client. Until then, a forward may be sent twice.'),
    ...listed('Left out', reasons(true)),
    ...listed('Approximate', reasons(false)),
    ...listed('Warnings', warnings),
    ...quoted('Rules', rules),
    ...Object.entries(files).flatMap(([name, text]) => quoted(`Saved with them, as ${name}`, text)),
  ].filter(Boolean);
}

async function preview() {
  const seen = edits;
  const asked = await request();
  const answer = await api('POST', 'import', asked);
  if (seen !== edits) return;
  shown = {...asked, token: answer.token};
  $('import-switch-off').checked = answer.whole;
  draw(describe(answer));
  $('import-summary').focus();
}

async function accept() {
  const switchOff = $('import-switch-off').checked;
  const {remains} = await api('POST', 'import', {...shown, switchOff}).catch(failure => {
    forget();
    $('import-show').focus();
    throw failure;
  });
  $('import').close();
  await reloadTab();
  say(`Imported and saved. ${remains || 'The rules count from the next message.'}`, Boolean(remains));
}

async function begin() {
  if (drafts.get(MAILRULE)?.unsaved) throw new Error('Save mailrule first: an import adds to the saved file.');
  // A file can still be imported when James cannot say what it keeps.
  const {origins, failure} = await api('GET', 'import').catch(failure => ({origins: [], failure}));
  form.reset();
  const choices = [...form.elements.origin];
  for (const choice of choices) offer(choice, [...origins, ...GIVEN].includes(choice.value));
  choices.find(choice => !choice.disabled).checked = true;
  forget();
  $('import').showModal();
  if (failure) fault($('import'), `Your filters on this server cannot be offered. ${failure.message}`);
}

export function startImport() {
  $('open-import').onclick = guarded(begin);
  for (const id of ['import-origins', 'import-text', 'import-file']) $(id).oninput = forget;
  form.onsubmit = guarded(preview, $('import'));
  const accepting = guarded(accept, $('import'));
  // This button takes the place of Preview, so a double click must not reach it.
  $('import-accept').onclick = event => {
    if (event.detail < 2) accepting(event);
  };
}
