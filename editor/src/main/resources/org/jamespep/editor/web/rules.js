// The rules as a list of sentences, to reorder, switch off, edit and delete.
import {change, savedRules} from './changes.js';
import {goTo} from './code.js';
import {control, keepingFocus, keyed, toggle} from './controls.js';
import {$, button, el, guarded, say} from './dom.js';
import {MAILRULE, drafts} from './drafts.js';
import {open} from './files.js';
import {openRule, sentenceOf} from './ruleform.js';
import {api} from './session.js';
import {onShow, reloadTab, showTab} from './tabs.js';

const PAGE = 100;
const SEARCH_FROM = 10;

let items = [];
let shownCount = PAGE;
let dragged;

const search = control('input', {type: 'search', placeholder: 'Find a rule', ariaLabel: 'Find a rule', oninput: () => draw()});
const wordsOf = item => item.name || item.sentence.map(part => part.text).join('') || item.text;

/** A form may have been open for long, so its rule is looked for again among the lines that are there now. */
async function lineNow(item, op, text) {
  if (text === item.drawnFrom) return item.line;
  const now = op === 'replace' ? (await api('POST', 'outline', {text})).items : [];
  const same = now.filter(other => ['text', 'name', 'on'].every(key => other[key] === item[key]));
  if (same.length === 1) return same[0].line;
  await reloadTab();
  throw new Error(op === 'replace'
    ? 'This rule was changed or deleted somewhere else, so it is not saved. Cancel to see your rules as they are now.'
    : 'Your rules have changed since this list was drawn. This is how they are now; try again.');
}

async function edit(item, request, said, focusKey) {
  let line;
  const done = await change(async text => {
    const edited = await api('POST', 'outline/edit', {text, line: await lineNow(item, request.op, text), ...request});
    line = edited.line;
    return edited;
  }, said);
  if (done && focusKey) {
    const again = $('rule-list').querySelector(`[data-key="${focusKey}-${line}"]:enabled`);
    (again ?? $('rules-title')).focus();
  }
  return done;
}

export async function openText(line) {
  await showTab('text');
  await open(MAILRULE);
  goTo(line);
}

function openItem(item) {
  if (item.kind === 'setting') return showTab('settings');
  if (item.kind === 'text') return openText(item.line);
  return openRule({rule: item.rule, replace: rule => edit(item, {op: 'replace', rule}, 'The rule is saved.')});
}

const move = (item, before, key) => edit(item, {op: 'move', before: before?.line}, 'The rule is moved.', key);

function tool(key, item, sign, name, action, disabled = false) {
  const element = keyed(`${key}-${item.line}`, button(`icon ${key}`, action, sign));
  return Object.assign(element, {ariaLabel: `${name}: ${wordsOf(item)}`, title: name, disabled});
}

function tools(item, movable) {
  const at = movable.indexOf(item);
  const filtered = Boolean(search.value);
  return el('div', 'tools',
      !item.fixed && tool('up', item, '↑', 'Move up', () => move(item, movable[at - 1], 'up'), filtered || at === 0),
      !item.fixed && tool('down', item, '↓', 'Move down', () => move(item, movable[at + 2], 'down'), filtered || at === movable.length - 1),
      Object.assign(tool('edit', item, 'Edit', 'Edit', () => openItem(item)), {className: 'edit'}),
      !item.fixed && tool('remove', item, '✕', 'Delete', () => edit(item, {op: 'remove'}, 'The rule is deleted.', 'remove')));
}

function letDrag(row, item, movable) {
  const isAbove = () => movable.indexOf(item) < movable.indexOf(dragged);
  Object.assign(row, {
    draggable: true,
    ondragstart: () => { dragged = item; },
    ondragend: () => { dragged = undefined; },
    ondragover: event => {
      if (!dragged || dragged === item) return;
      event.preventDefault();
      row.classList.add(isAbove() ? 'drop-above' : 'drop-below');
    },
    ondragleave: () => row.classList.remove('drop-above', 'drop-below'),
    ondrop: guarded(() => {
      row.ondragleave();
      return move(dragged, isAbove() ? item : movable[movable.indexOf(item) + 1]);
    }),
  });
}

function row(item, movable) {
  const turn = on => edit(item, {op: on ? 'on' : 'off'}, `The rule is switched ${on ? 'on' : 'off'}.`, 'switch');
  const element = el('li', `rule ${item.kind}${item.on ? '' : ' off'}`,
      item.fixed ? el('span', 'badge', item.kind) : keyed(`switch-${item.line}`, toggle(wordsOf(item), item.on, turn)),
      el('div', 'words',
          item.name && el('small', '', item.name),
          item.sentence.length ? sentenceOf(item.sentence) : el('code', '', item.text),
          ...item.problems.map(({severity, message}) => el('p', 'why', el('span', `badge ${severity}`, severity), ' ', message))),
      tools(item, movable));
  if (!item.fixed && !search.value) letDrag(element, item, movable);
  return element;
}

function nothing() {
  return items.length ? el('li', 'empty', 'No rule has those words.') : el('li', 'empty',
      el('strong', '', 'You have no rules yet, so all mail goes to your inbox.'),
      el('p', '', 'Choose New rule, or make one from a message in your ', control('a', {href: '#inbox'}, 'inbox'), '.'));
}

function draw() {
  const wanted = search.value.trim().toLowerCase();
  const found = items.filter(item => `${wordsOf(item)} ${item.text}`.toLowerCase().includes(wanted));
  const movable = items.filter(item => !item.fixed);
  const rows = found.slice(0, shownCount).map(item => row(item, movable));
  if (found.length > shownCount) {
    rows.push(el('li', 'empty', keyed('more', button('', () => {
      shownCount += PAGE;
      draw();
    }, `Show more (${found.length - shownCount} left)`))));
  }
  keepingFocus($('rule-list'), () => $('rule-list').replaceChildren(...(rows.length ? rows : [nothing()])));
}

async function load() {
  const text = await savedRules();
  const outline = await api('POST', 'outline', {text}).catch(failure => {
    $('rule-list').replaceChildren(el('li', 'empty', failure.message));
  });
  if (!outline) return;
  items = outline.items.map(item => ({...item, drawnFrom: text}));
  search.hidden = items.length < SEARCH_FROM;
  if (search.hidden) search.value = '';
  $('rules-note').firstChild.replaceWith(drafts.get(MAILRULE).unsaved
    ? el('p', '', el('span', 'badge warning', 'Unsaved'), ' The text has changes that this list does not show yet.')
    : el('p', 'muted', 'Each new message goes down this list, until a rule moves, forwards or deletes it.'));
  $('rules-note').hidden = !items.length && !drafts.get(MAILRULE).unsaved;
  draw();
}

export function startRules() {
  $('rules-note').append(el('p'), search);
  onShow('rules', load);
  $('open-text').onclick = guarded(() => openText(1));
  $('new-rule').onclick = () => openRule({}).catch(failure => say(failure.message, true));
}
