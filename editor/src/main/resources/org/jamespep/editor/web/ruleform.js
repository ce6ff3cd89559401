// The form for one rule: its conditions, its actions, and the mail that it matches.
import {change} from './changes.js';
import {choice, control, dialog, labelled, select} from './controls.js';
import {button, el} from './dom.js';
import {matchingMail} from './matches.js';
import {rowsOf} from './rulerows.js';
import {api} from './session.js';

const PREVIEW_DELAY_MS = 250;
const MATCHES = [{id: 'all', label: 'all of these'}, {id: 'any', label: 'any of these'}];

let vocabulary;

export const sentenceOf = parts => el('p', 'sentence', ...parts.map(({text, strong}) => strong ? el('bdi', '', text) : text));

export function addRule(rule) {
  return change(text => api('POST', 'outline/edit', {text, op: 'add', rule}), 'The rule is saved. It counts from the next message.');
}

/** The ways to tell mail like this message, the likeliest first. */
function likenesses({from, listId, subject}) {
  const topic = (subject ?? '').replace(/^(\s*(re|fwd?|aw|wg|sv|tr)\s*:)+/i, '').trim();
  return [
    {words: 'This mailing list', field: 'list', test: 'is', value: listId},
    {words: 'This sender', field: 'sender', test: 'is', value: from},
    {words: 'Anybody at this domain', field: 'domain', test: 'is', value: from?.includes('@') && from.split('@').at(-1)},
    {words: 'This subject', field: 'subject', test: 'contains', value: topic},
  ].filter(likeness => likeness.value);
}

function offers(ways, take) {
  return el('fieldset', 'options', el('legend', '', 'Make the rule for'),
      ...ways.map((way, index) => choice(
          {type: 'radio', name: 'likeness', value: way.field, checked: index === 0, onchange: () => take(way)},
          way.words, el('small', '', el('bdi', '', way.value)))));
}

/**
 * Opens the form, for a `rule`, for mail like a `message`, or empty. It adds the rule, unless there
 * is a function to `replace` one with it.
 */
export async function openRule({rule, message, replace}) {
  const [{folders}, words] = await Promise.all([api('GET', 'folders'), vocabulary ?? api('GET', 'form')]);
  vocabulary = words;
  const ways = message ? likenesses(message) : [];
  const first = rule ?? {conditions: [ways[0] ?? {field: 'sender', test: 'is', value: ''}], actions: [{action: 'move', value: ''}]};
  const match = select(MATCHES, first.match, {ariaLabel: 'How many conditions must hold'});
  const name = control('input', {name: 'name', value: first.name ?? '', maxLength: 200, autocomplete: 'off'});
  const preview = control('div', {className: 'preview', role: 'status'});
  const matches = matchingMail();
  const conditions = rowsOf('condition', words.fields, folders, first.conditions, changed);
  const actions = rowsOf('action', words.actions, folders, first.actions, changed);
  const read = () => ({name: name.value.trim(), match: match.value, conditions: conditions.read(), actions: actions.read()});
  let waiting;

  async function show() {
    const asked = read();
    const written = async draft => api('POST', 'rule', {rule: draft}).catch(failure => ({failure}));
    const whole = conditions.isFilled() && actions.isFilled() && await written(asked);
    // The mail can be shown before the user has chosen what to do with it.
    const partial = !whole && conditions.isFilled() && await written({...asked, actions: [{action: 'keep'}]});
    if (JSON.stringify(asked) !== JSON.stringify(read())) return;
    const {failure, text} = whole || partial || {};
    preview.replaceChildren(...[whole.sentence && sentenceOf(whole.sentence), failure && el('p', 'fault', failure.message)].filter(Boolean));
    matches.show(text);
  }

  function changed() {
    match.hidden = conditions.read().length < 2;
    clearTimeout(waiting);
    waiting = setTimeout(show, PREVIEW_DELAY_MS);
  }

  async function submit() {
    const finished = read();
    const {text} = await api('POST', 'rule', {rule: finished}).catch(failure => {
      conditions.blame(failure.body?.condition);
      actions.blame(failure.body?.action);
      preview.replaceChildren();
      throw failure;
    });
    const undoSave = await (replace ?? addRule)(finished);
    if (undoSave) matches.apply(text, undoSave);
    return Boolean(undoSave);
  }

  match.onchange = changed;
  const form = el('div', 'stack',
      ways.length > 0 && offers(ways, conditions.setFirst),
      el('fieldset', '', el('legend', '', 'When a message arrives'), match, conditions.list,
          Object.assign(button('quiet', conditions.add, '+ Add a condition'), {id: 'add-condition'})),
      el('fieldset', '', el('legend', '', 'Do this'), actions.list,
          Object.assign(button('quiet', actions.add, '+ Add an action'), {id: 'add-action'})),
      labelled('Name (optional)', name), preview);
  const closed = dialog({
    id: 'rule', title: replace ? 'Edit rule' : 'New rule', className: 'wide', confirm: 'Save', submit,
    content: [el('div', 'beside', form, matches.panel)], others: [matches.offer],
  });
  (message ? actions : conditions).focus();
  changed();
  const saved = await closed;
  clearTimeout(waiting);
  return saved;
}
