// What to do when a file has changed on the server while it was being edited.
import {goTo} from './code.js';
import {$, el, say} from './dom.js';
import {count} from './format.js';
import {api} from './session.js';

const linesOf = text => text.trimEnd().split(/\r\n?|\n/);

function compare(view, text, other) {
  const shared = new Set(linesOf(other));
  view.replaceChildren();
  for (const line of linesOf(text)) view.append(shared.has(line) ? line : el('mark', '', line), '\n');
}

async function editTogether(draft, stored) {
  const comments = ['pep', 'pep-addresses'].includes(draft.doc.getMode().name);
  const {text, conflicts} = await api('POST', 'merge', {base: draft.stored, theirs: stored.text, mine: draft.text, comments});
  draft.baseOn(stored);
  draft.text = text;
  if (!conflicts.length) return say('Both texts’ changes are in the editor. Look them over, then save.');
  goTo(conflicts[0]);
  say(`Both texts changed the same lines in ${count(conflicts.length, 'place')}, first at line ${conflicts[0]}. The server’s come first: keep what you want, then save.`, true);
}

/** Resolves to whether the draft is now to be saved over the server's text. */
export async function resolveConflict(draft, stored) {
  const dialog = $('conflict');
  $('conflict-title').textContent = `${draft.name} was changed somewhere else`;
  compare($('theirs'), stored.text, draft.text);
  compare($('mine'), draft.text, stored.text);
  for (const id of ['take-theirs', 'take-both', 'take-mine']) $(id).onclick = () => dialog.close(id);
  dialog.returnValue = '';
  dialog.showModal();
  await new Promise(resolve => { dialog.onclose = resolve; });
  if (!dialog.returnValue) return false;
  if (dialog.returnValue === 'take-both') {
    await editTogether(draft, stored);
    return false;
  }
  draft.baseOn(stored);
  if (dialog.returnValue === 'take-theirs') {
    draft.text = stored.text;
    say('This is the server’s text. Undo (Ctrl-Z) brings yours back.');
  }
  return dialog.returnValue === 'take-mine';
}
