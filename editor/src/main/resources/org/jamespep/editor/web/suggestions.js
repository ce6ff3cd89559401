// The lists and senders that fill the inbox and that no rule files, each one click from a rule.
import {card} from './controls.js';
import {$, button, el} from './dom.js';
import {count} from './format.js';
import {offerToApply} from './matches.js';
import {addRule, openRule} from './ruleform.js';
import {api} from './session.js';
import {onShow} from './tabs.js';

let loads = 0;
let drawn;

async function accept(rule) {
  const {text} = await api('POST', 'rule', {rule});
  const undoSave = await addRule(rule);
  if (!undoSave) return;
  $('rules-title').focus();
  await offerToApply(text, undoSave);
}

function row({field, value, count: number, folder}) {
  const rule = {match: 'all', conditions: [{field, test: 'is', value}], actions: [{action: 'move', value: folder}]};
  const file = button('accept', () => accept(rule), 'Always move to ', el('bdi', '', folder));
  const change = button('quiet', () => openRule({rule}), 'Change…');
  file.ariaLabel = `Always move to ${folder}: mail from ${value}`;
  change.ariaLabel = `Change the suggestion for ${value}`;
  return el('li', '',
      el('div', 'message', el('strong', '', el('bdi', '', value)), el('small', '', `${field === 'list' ? 'Mailing list' : 'Sender'} · ${count(number, 'message')}`)),
      el('div', 'choices', file, change));
}

async function load() {
  const turn = ++loads;
  // The rules can be edited without these, so a failure is not worth a word.
  const found = await api('GET', 'inbox/suggestions').catch(() => ({suggestions: []}));
  if (turn !== loads || JSON.stringify(found) === drawn) return;
  drawn = JSON.stringify(found);
  const hadFocus = $('suggestions').contains(document.activeElement);
  const note = el('span', 'muted', found.more ? `From your newest ${found.read} messages.` : 'Frequent mail that no rule sorts yet.');
  $('suggestions').replaceChildren(...(found.suggestions.length ? [card('Suggestions', [note], el('ul', 'rows', ...found.suggestions.map(row)))] : []));
  if (hadFocus) $('rules-title').focus();
}

export function startSuggestions() {
  // Not awaited, so that neither the list nor a save waits for the inbox.
  onShow('rules', () => { load(); });
}
