// The parts that rows about messages and rules share.
import {goTo} from './code.js';
import {button, el} from './dom.js';
import {MAILRULE} from './drafts.js';
import {open} from './files.js';
import {when} from './format.js';
import {showTab} from './tabs.js';

export function heading(subject, sender, time) {
  return el('div', 'message',
      el('strong', '', subject || '(no subject)'),
      el('small', '', el('bdi', '', sender || 'no sender'), time && ` · ${when(time)}`));
}

export const fateBadge = fate => el('span', `badge ${/^kept/.test(fate) ? 'good' : 'error'}`, fate);

/** A link to a line of mailrule. Other files may be the operator's, so they are only named. */
export function lineLink({file, line}) {
  if (file !== MAILRULE) return el('span', 'muted', `${file}, line ${line}`);
  return button('link', async () => {
    await showTab('text');
    await open(file);
    goTo(line);
  }, `line ${line}`);
}
