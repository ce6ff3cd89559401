// The list of files, and opening, checking, saving, making and deleting one.
import {goTo, placeOf, showCode, showDiagnostics, showUnchecked, startCode} from './code.js';
import {resolveConflict} from './conflict.js';
import {$, button, el, fault, guarded, say} from './dom.js';
import {MAILRULE, draftOf, drafts} from './drafts.js';
import {mayLoseMail} from './loss.js';
import {api} from './session.js';
import {isShown, onShow, showTab} from './tabs.js';

const CHECK_DELAY_MS = 300;
const PLACEHOLDERS = {
  rules: 'No rules yet, so all mail is kept. Type one:\nfolder if subject contains "lunch" to "Food"',
  list: 'One address or pattern to a line, such as *@example.org',
  reply: 'Subject: Re: {subject}\n\nThank you for your message.',
};

export let current;
let listed = [];
let checking;

function draw() {
  const kinds = new Map([[MAILRULE], ...[...listed, ...drafts.values()].map(file => [file.name, file.kind])]);
  const focused = $('files').contains(document.activeElement) && document.activeElement.value;
  $('files').replaceChildren(...[...kinds].map(([name, kind]) => {
    const choice = button('', () => open(name), el('span', 'name', name),
        drafts.get(name)?.unsaved ? el('small', 'unsaved', 'unsaved') : el('small', '', kind));
    choice.value = name;
    choice.setAttribute('aria-current', name === current.name);
    return el('li', '', choice);
  }));
  [...$('files').querySelectorAll('button')].find(choice => choice.value === focused)?.focus();
  $('file-name').textContent = current.name;
  $('file-state').textContent = current.unsaved ? 'Unsaved' : current.version ? 'Saved' : 'New';
  $('file-state').classList.toggle('warning', current.unsaved);
  $('discard').hidden = !current.unsaved;
  $('delete').hidden = current.name === MAILRULE;
}

export async function list() {
  listed = (await api('GET', 'files')).files.filter(file => file.editable);
  draw();
}

async function check() {
  const draft = current;
  const {name, text} = draft;
  const stillShown = () => draft === current && text === draft.text;
  try {
    const {diagnostics} = await api('POST', 'check', {name, text});
    if (stillShown()) showDiagnostics(diagnostics);
  } catch (failure) {
    if (stillShown()) showUnchecked(`Not checked. ${failure.message}`);
  }
}

function changed() {
  draw();
  clearTimeout(checking);
  checking = setTimeout(check, CHECK_DELAY_MS);
}

export function show(draft) {
  current = draft;
  showCode(draft, PLACEHOLDERS[draft.kind] ?? '');
  showUnchecked('Checking…');
  changed();
}

export const open = async name => show(await draftOf(name));

async function reveal(draft) {
  // A form may be open, whose change is now in the text.
  for (const form of document.querySelectorAll('dialog[open]')) form.close();
  current = draft;
  await showTab('text');
}

async function store(draft, keepErrors) {
  try {
    await draft.save(keepErrors);
    return true;
  } catch (failure) {
    if (failure.status === 409 && 'version' in failure.body) {
      await reveal(draft);
      return await resolveConflict(draft, failure.body) && store(draft, keepErrors);
    }
    const error = failure.body?.diagnostics?.find(found => found.severity === 'error');
    if (!error) throw failure;
    await reveal(draft);
    showDiagnostics(failure.body.diagnostics);
    goTo(error.line, error.column);
    say(`Not saved. ${placeOf(error)}: ${error.message}`, true);
    return false;
  } finally {
    draw();
  }
}

/** Saves a draft after the files that it needs, and returns whether it did. If not, the user knows why. */
export async function saveDraft(draft, keepErrors = false) {
  if (!await mayLoseMail(draft)) return false;
  const all = [...[...draft.needs].filter(needed => needed.unsaved && drafts.get(needed.name) === needed), draft];
  for (const each of all) {
    if (!await store(each, keepErrors)) return false;
  }
  draft.needs.clear();
  return true;
}

async function save() {
  const draft = current;
  if (!await saveDraft(draft)) return;
  say(`Saved ${draft.name}. It counts from the next message.`);
  // Not awaited, so that the next save need not wait for them.
  check();
  list().catch(failure => say(failure.message, true));
}

async function create() {
  const kind = $('create-kind').value;
  const name = $('create-name').value.trim();
  const draft = await draftOf(name, kind);
  if (draft.version) throw new Error(`There is already a file named ${name}.`);
  $('create').close();
  show(draft);
  goTo(1);
}

async function remove() {
  const {name} = current;
  if (!confirm(`Delete ${name}? Rules that name it will stop working.`)) return;
  await current.delete();
  drafts.delete(name);
  await open(MAILRULE);
  await list();
  goTo(1);
  say(`Deleted ${name}.`);
}

export async function startFiles() {
  startCode(changed);
  current = await draftOf(MAILRULE);
  onShow('text', async () => {
    show(await draftOf(current.name));
    await list();
  });
  $('discard').onclick = () => current.discard();
  const saving = guarded(save);
  $('save').onclick = saving;
  document.addEventListener('keydown', event => {
    const editing = isShown('text') && !document.querySelector('dialog[open]');
    if (editing && (event.ctrlKey || event.metaKey) && !event.altKey && event.key.toLowerCase() === 's') saving(event);
  });
  $('delete').onclick = guarded(remove);
  $('new-file').onclick = () => {
    $('create-form').reset();
    fault($('create'), '');
    $('create').showModal();
  };
  $('create-form').onsubmit = guarded(create, $('create'));
}
