// Saves what a form has done to mailrule, and offers to take it back.
import {say} from './dom.js';
import {MAILRULE, draftOf} from './drafts.js';
import {saveDraft} from './files.js';
import {isShown, reloadTab} from './tabs.js';

async function savedDraft(name) {
  const draft = await draftOf(name);
  if (draft.unsaved) throw new Error(`${name} has changes that are not saved. Save or discard them under “Edit as text” first.`);
  return draft;
}

/** The saved text of mailrule. */
export const savedRules = async () => (await draftOf(MAILRULE)).stored;

let latest = Promise.resolve();

/** Changes take turns, so that quick clicks do not meet each other's unsaved text. */
function store(edit) {
  const turn = latest.then(() => storeNow(edit));
  latest = turn.catch(() => {});
  return turn;
}

/** Returns each file's texts before and after, or false if it was not saved. */
async function storeNow(edit) {
  const mailrule = await savedDraft(MAILRULE);
  const {text, files = []} = await edit(mailrule.text);
  const changes = await Promise.all([...files, {name: MAILRULE, text}].map(async file => {
    const draft = await savedDraft(file.name);
    return {draft, before: draft.text, existed: Boolean(draft.version), after: file.text};
  }));
  for (const {draft, after} of changes) {
    draft.text = after;
    if (draft !== mailrule) mailrule.needs.add(draft);
  }
  let saved = false;
  try {
    // A mistake in some other line must not stop the user from, say, ending a forward.
    saved = await saveDraft(mailrule, true);
  } finally {
    // A save that needs the user's help has taken them to the text, and that must keep the change.
    if (!saved && !isShown('text')) changes.forEach(({draft}) => draft.discard());
  }
  return saved && changes;
}

async function undo(changes) {
  const undone = await store(async () => {
    for (const {draft, after} of changes) {
      if ((await savedDraft(draft.name)).text !== after) throw new Error(`Not undone: ${draft.name} has changed since.`);
    }
    const files = changes.slice(0, -1).filter(file => file.existed).map(({draft, before}) => ({name: draft.name, text: before}));
    return {text: changes.at(-1).before, files};
  });
  if (undone) {
    // An empty mailrule is not the same as none, which lets the operator's default rules run.
    for (const {draft, existed} of changes) if (!existed) await draft.delete();
    say('Undone.');
  }
  await reloadTab();
  return Boolean(undone);
}

/**
 * Saves what `edit` makes of the text of mailrule: `{text, files: [{name, text}]}`. It resolves to a
 * function that takes the change back, or to false if the user has called it off.
 */
export async function change(edit, said) {
  const changes = await store(edit);
  if (!changes) return false;
  const takeBack = () => undo(changes);
  await reloadTab();
  say(said, false, takeBack);
  return takeBack;
}
