// Words and rows for the mail that is in the inbox.
import {el} from './dom.js';
import {count} from './format.js';
import {heading} from './rows.js';

export const messageRow = ({subject, from, name, time}, ...beside) =>
  el('li', '', heading(subject, name && from ? `${name} (${from})` : from || name, time), ...beside);

/** A box with the first few of `total` messages. It scrolls, so the keyboard must reach it. */
export function sample(messages, total, name) {
  const rest = total - messages.length;
  const list = el('ul', 'rows sample', ...messages.map(message => messageRow(message)), rest > 0 && el('li', 'muted', `and ${rest} more`));
  return Object.assign(list, {tabIndex: 0, ariaLabel: name});
}

/** Where the server has looked. */
export const searched = ({more, read}) => more ? `among your newest ${count(read, 'message')}` : 'in your inbox';
