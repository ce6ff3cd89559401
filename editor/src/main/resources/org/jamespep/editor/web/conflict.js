// What to do when a file has changed on the server while it was being edited.
import {$, el, say} from './dom.js';

const linesOf = text => text.trimEnd().split(/\r\n?|\n/);

function compare(view, text, other) {
  const shared = new Set(linesOf(other));
  view.replaceChildren();
  for (const line of linesOf(text)) view.append(shared.has(line) ? line : el('mark', '', line), '\n');
}

/** The lines that both texts start and end with, around what each has between them. */
function together(theirText, myText) {
  const theirs = linesOf(theirText);
  const mine = linesOf(myText);
  const start = [];
  const end = [];
  while (mine.length && mine[0] === theirs[0]) {
    start.push(mine.shift());
    theirs.shift();
  }
  while (mine.length && mine.at(-1) === theirs.at(-1)) {
    end.unshift(mine.pop());
    theirs.pop();
  }
  return [...start, ...theirs, ...mine, ...end, ''].join('\n');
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
  draft.baseOn(stored);
  if (dialog.returnValue === 'take-theirs') {
    draft.text = stored.text;
    say('This is the server’s text. Undo (Ctrl-Z) brings yours back.');
  } else if (dialog.returnValue === 'take-both') {
    draft.text = together(stored.text, draft.text);
    say('Both texts are in the editor, the server’s lines first. Tidy them, then save.');
  }
  return dialog.returnValue === 'take-mine';
}
