// The Inbox tab: the latest messages, each of which can start a rule.
import {card} from './controls.js';
import {$, button, el, fill} from './dom.js';
import {messageRow} from './mail.js';
import {openRule} from './ruleform.js';
import {recentRuns} from './runs.js';
import {api} from './session.js';
import {startSuggestions} from './suggestions.js';
import {onShow} from './tabs.js';

const list = Object.assign(el('ul', 'rows'), {id: 'inbox-list'});
const more = el('p', 'empty', button('', loadMore, 'Show older messages'));
let page;
let loads = 0;

function row(message) {
  const make = button('', () => openRule({message}), 'Make a rule');
  make.ariaLabel = `Make a rule: ${message.subject || 'no subject'}, from ${message.from || 'no sender'}`;
  return messageRow(message, message.listId && el('span', 'badge', 'list'), make);
}

async function loadMore() {
  const from = page;
  const older = await api('POST', 'inbox/latest', {before: from.first});
  if (page !== from) return;
  page = older;
  const rows = page.messages.map(row);
  list.append(...rows);
  more.hidden = !page.more;
  (rows[0] ?? list.lastChild).querySelector('button')?.focus();
}

async function load() {
  const turn = ++loads;
  const answer = await api('POST', 'inbox/latest', {}).catch(failure => ({failure, messages: []}));
  if (turn !== loads) return;
  page = answer;
  const hadFocus = list.contains(document.activeElement);
  fill(list, page.messages.map(row), page.failure?.message ?? 'Your inbox is empty. Mail that arrives shows here, to make rules from.');
  more.hidden = !page.more;
  if (hadFocus) $('inbox').querySelector('h2').focus();
}

export function startInbox() {
  const runs = recentRuns();
  fill(list, [], 'Reading your inbox…');
  more.hidden = true;
  $('inbox').append(card('Latest mail', [
    el('span', 'muted', 'Unread mail stays unread.'),
    el('div', 'buttons', button('', () => Promise.all([load(), runs.load()]), 'Refresh')),
  ], list, more), runs.card);
  onShow('inbox', load);
  onShow('inbox', runs.load);
  startSuggestions();
}
