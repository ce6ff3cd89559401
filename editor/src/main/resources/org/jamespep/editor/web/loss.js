// Asks before rules are saved that would drop mail like that in the inbox.
import {dialog} from './controls.js';
import {el} from './dom.js';
import {count} from './format.js';
import {sample, searched} from './mail.js';
import {willTrash} from './matches.js';
import {api} from './session.js';

/** Resolves to whether the draft may be saved, with the files that it needs. */
export async function mayLoseMail(draft) {
  const files = [...draft.needs, draft].filter(each => each.unsaved).map(({name, text}) => ({name, text}));
  // An inbox that cannot be read must not keep the user from mending their rules.
  const found = files.length > 0 && await api('POST', 'inbox/losses', {files}).catch(() => undefined);
  if (!found?.lost) return true;
  const stored = willTrash() ? 'The matching mail also moves to Trash, as you asked.' : 'The mail above stays in your inbox.';
  return dialog({
    id: 'loss', className: 'ask', title: 'Delete mail like this from now on?', confirm: 'Save anyway',
    content: [
      el('p', '', `With this change, ${count(found.lost, 'message')} ${searched(found)} would have been deleted or refused on arrival.`),
      sample(found.messages, found.lost, 'Mail that would have been deleted'),
      el('p', '', el('strong', '', 'New mail like this will not reach you. '), stored),
    ],
  });
}
