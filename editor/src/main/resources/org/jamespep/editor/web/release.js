// Gives a frozen or held message back, and offers to approve its sender.
import {choice, control, dialog} from './controls.js';
import {el, say} from './dom.js';
import {api, query} from './session.js';

export const VERBS = {frozen: 'Release', held: 'Restore'};
const WHAT_FOLLOWS = {frozen: 'goes on through your rules, with no need for the sender to confirm.', held: 'goes to your inbox.'};

export const senderOf = waiting => api('GET', query('waiting', waiting));

/** Resolves to whether the message was given back. */
export async function release(waiting, subject) {
  const {from, blocked} = await senderOf(waiting);
  const verb = VERBS[waiting.kind];
  const approval = choice({id: 'approve', type: 'checkbox', checked: Boolean(from) && !blocked && waiting.kind === 'frozen'},
      'Also approve ', el('bdi', '', from));
  const settings = control('a', {href: '#settings', onclick: () => settings.closest('dialog').close()}, 'Unblock them in Settings');
  const done = await dialog({
    id: 'release', title: `${verb} this message?`, confirm: verb,
    content: [
      el('p', '', el('strong', '', el('bdi', '', subject || '(no subject)')), ` ${WHAT_FOLLOWS[waiting.kind]}`),
      from && el('div', '', approval,
          el('small', '', 'They become a known sender: they are not asked to confirm, and rules about strangers leave their mail alone. Your other rules still apply.')),
      blocked && el('p', 'blocked', 'This sender is blocked, so their next message will be deleted again, even if you approve them. ', settings, '.'),
    ].filter(Boolean),
    submit: () => api('POST', 'release', {...waiting, approve: approval.control.checked}),
  });
  if (done) say(waiting.kind === 'held' ? 'The message is on its way to your inbox.' : 'The message is released.');
  return done;
}
