// What has happened to recent mail, what is waiting, and what can be downloaded.
import {card, control, keepingFocus, keyed} from './controls.js';
import {$, button, el, fill, say} from './dom.js';
import {count, size, when} from './format.js';
import {VERBS, release, senderOf} from './release.js';
import {heading} from './rows.js';
import {openRule, sentenceOf} from './ruleform.js';
import {api, query} from './session.js';
import {isShown, onShow, reloadTab} from './tabs.js';

/** How many rows each list starts with, and how many more a click adds. */
const FIRST_ROWS = {waiting: 3, recent: 30, hits: 10};
const MORE_ROWS = 50;

const search = control('input', {id: 'activity-search', type: 'search', placeholder: 'Search these messages', ariaLabel: 'Search these messages'});
const found = control('p', {className: 'muted', role: 'status'});
const waitingCount = el('span', 'badge');
const room = {...FIRST_ROWS};
let shown = {recent: [], waiting: [], hits: []};

const wordsOf = rule => rule.setting ?? rule.sentence?.map(part => part.text).join('') ?? rule.rule;

function ruleOf(rule) {
  if (rule.setting) return el('p', '', 'Your setting ', control('a', {href: '#settings'}, rule.setting));
  if (rule.sentence) return sentenceOf(rule.sentence);
  if (rule.kind === 'reason') return el('p', '', `${rule.rule.charAt(0).toUpperCase()}${rule.rule.slice(1)}.`);
  if (rule.kind === 'action') return el('p', 'muted', `A “${rule.rule}” rule in ${rule.file}, whose text was not recorded.`);
  return el('p', '', el('code', '', rule.rule));
}

function spamPoints(points, signs) {
  return el('details', '', el('summary', '', count(points, 'spam point')),
      el('ul', 'signs', ...signs.map(sign =>
          el('li', '', el('span', '', `${sign.points > 0 ? '+' : '−'}${Math.abs(sign.points)}`), sign.rule))));
}

/** What can be done with a message. The key tells its buttons from those of other rows. */
function tools(key, message) {
  const {waiting, subject} = message;
  const tool = (className, words, action) => keyed(`${key} ${words}`,
      Object.assign(button(className, action, words), {ariaLabel: `${words}: ${subject || 'no subject'}`}));
  return el('div', 'buttons',
      tool('quiet make-rule', 'Make a rule', async () =>
          openRule({message: waiting && !message.from ? {subject, ...await senderOf(waiting)} : message})),
      waiting && tool('release', VERBS[waiting.kind], async () => {
        if (!await release(waiting, subject)) return;
        await load();
        $('waiting').parentElement.querySelector('h2').focus({preventScroll: true});
      }));
}

const badges = deeds => el('p', 'fate', ...deeds.map(({text, tone}) => el('span', `badge ${tone}`, text)));

function recentRow(message) {
  const signs = message.rules.filter(rule => rule.points);
  const rules = new Map(message.rules.filter(rule => !rule.points).map(rule => [wordsOf(rule), rule]));
  return el('li', '', heading(message.subject, message.from || message.sender, message.time),
      el('div', 'story', badges(message.deeds), ...[...rules.values()].map(ruleOf),
          signs.length > 0 && spamPoints(message.spamPoints, signs),
          ...message.problems.map(problem => el('p', '', el('span', 'badge warning', 'Problem'), ' ', problem))),
      tools(`recent ${message.time}`, message));
}

function waitingRow(message) {
  return el('li', '', heading(message.subject, message.from || message.sender, message.time),
      el('div', 'story', badges(message.deeds)), tools(message.waiting.id, message));
}

function hitRow(hit) {
  // The count is there as text, so the bar is only for the eye.
  const bar = el('div', 'hit-bar');
  bar.style.width = `${100 * hit.count / shown.hits[0].count}%`;
  return el('li', 'hit', ruleOf(hit), el('strong', '', count(hit.count, 'hit')), el('div', 'hit-track', bar));
}

function downloadRow(file) {
  const link = control('a', {href: `api/${query('download', {name: file.name})}`, download: ''}, file.name);
  return el('li', '', el('div', 'message', link, el('small', '', `${size(file.size)} · ${when(file.modified)}`)));
}

function drawList(name, items, row, whenEmpty) {
  const rows = items.slice(0, room[name]).map(row);
  if (items.length > rows.length) {
    rows.push(el('li', 'more', button('quiet', () => {
      const firstNew = room[name];
      room[name] += MORE_ROWS;
      draw();
      Object.assign($(name).children[firstNew], {tabIndex: -1}).focus();
    }, `Show ${Math.min(items.length - rows.length, MORE_ROWS)} more`)));
  }
  keepingFocus($(name), () => fill($(name), rows, whenEmpty));
}

function draw() {
  const wanted = search.value.toLowerCase().split(/\s+/).filter(Boolean);
  const matching = messages => messages.filter(({subject, sender, from, listId, deeds, rules = [], problems = []}) => {
    const text = [subject, sender, from, listId, ...deeds.map(deed => deed.text), ...rules.map(wordsOf), ...problems].join('\n').toLowerCase();
    return wanted.every(word => text.includes(word));
  });
  const [recent, waiting] = [shown.recent, shown.waiting].map(matching);
  const none = wanted.length > 0 && 'Nothing matches. Try fewer words.';
  found.textContent = wanted.length ? `Found: ${recent.length} recent, ${waiting.length} held or frozen` : '';
  Object.assign(waitingCount, {textContent: shown.waiting.length, hidden: !shown.waiting.length});
  drawList('waiting', waiting, waitingRow, none || 'No mail is waiting.');
  drawList('recent', recent, recentRow, none || 'Nothing yet. Mail that a rule or a setting acts on is listed here.');
  drawList('hits', shown.hits, hitRow, 'No rule has matched yet.');
}

async function load() {
  const [{recent, hits, frozen, held}, {files}] = await Promise.all([api('GET', 'activity'), api('GET', 'files')]);
  const told = new Map(recent.filter(message => message.waiting).map(message => [`${message.waiting.kind} ${message.waiting.id}`, message]));
  const shelf = (kind, mail, deed) => mail.map(each => ({...each, ...told.get(`${kind} ${each.id}`), waiting: {kind, id: each.id}, deeds: [deed]}));
  const waiting = [...shelf('frozen', frozen, {text: 'Frozen', tone: 'warning'}), ...shelf('held', held, {text: 'Held', tone: 'error'})];
  shown = {recent, hits, waiting: waiting.sort((a, b) => new Date(b.time) - new Date(a.time))};
  draw();
  fill($('downloads'), files.filter(file => file.kind === 'saved' || file.kind === 'text').map(downloadRow),
      'Mail and attachments that your rules save will be here.');
}

export function startActivity() {
  const list = (id, title, ...beside) => card(title, beside, control('ul', {id, className: 'rows'}, el('li', 'empty', 'Loading…')));
  const refresh = button('', async () => {
    await load();
    say('This is up to date.');
  }, 'Refresh');
  $('activity').append(
      el('div', 'finder', search, Object.assign(refresh, {id: 'refresh'}), found),
      list('waiting', 'Held and frozen mail', waitingCount), list('recent', 'Recent messages'),
      list('hits', 'Hits per rule'), list('downloads', 'Downloads'));
  search.oninput = draw;
  onShow('activity', () => load().catch(failure => {
    for (const row of $('activity').querySelectorAll('.empty')) row.textContent = 'This could not be loaded. Try Refresh.';
    throw failure;
  }));
  // Whoever comes back from their mail program looks for the message that they have just seen.
  document.addEventListener('visibilitychange', () => {
    if (!document.hidden && isShown('activity')) reloadTab();
  });
}
