// What has happened to recent mail, what is waiting, and what can be downloaded.
import {$, button, el, fill, guarded, say} from './dom.js';
import {count, size, when} from './format.js';
import {fateBadge, heading, lineLink} from './rows.js';
import {api, query} from './session.js';
import {onShow} from './tabs.js';

function recentRow({time, sender, subject, fate, rules, problems}) {
  return el('li', '', heading(subject, sender, time), fateBadge(fate),
      ...rules.map(fired => el('p', 'why', lineLink(fired), ' ', el('code', '', fired.rule))),
      !rules.length && el('p', 'why muted', 'No rule matched.'),
      ...problems.map(problem => el('p', 'why', el('span', 'badge warning', 'problem'), ' ', problem)));
}

function hitRow(hit, most) {
  // The count is there as text, so the bar is only for the eye.
  const bar = el('div', 'hit-bar');
  bar.style.width = `${100 * hit.count / most}%`;
  return el('li', 'hit',
      el('div', 'message', el('span', '', lineLink(hit), ' ', el('code', '', hit.rule))),
      el('strong', '', count(hit.count, 'hit')), el('div', 'hit-track', bar));
}

function waitingRow(kind, {id, time, sender, subject}) {
  const release = button('', async () => {
    await api('POST', 'release', {kind, id});
    say('The message is released.');
    await loadActivity();
    $('waiting-title').focus();
  }, 'Release');
  release.setAttribute('aria-label', `Release ${subject || 'the message'} from ${sender}`);
  return el('li', '', heading(subject, sender, time), el('span', 'badge', kind), release);
}

function downloadRow(file) {
  const link = Object.assign(el('a', '', file.name), {href: `api/${query('download', {name: file.name})}`, download: ''});
  return el('li', '', el('div', 'message', link, el('small', '', `${size(file.size)} · ${when(file.modified)}`)));
}

async function loadActivity() {
  const [{recent, hits, frozen, held}, {files}] = await Promise.all([api('GET', 'activity'), api('GET', 'files')]);
  const most = Math.max(1, ...hits.map(hit => hit.count));
  fill($('recent'), recent.map(recentRow), 'Nothing yet. Mail that a rule matches is listed here a few seconds after it arrives.');
  fill($('hits'), hits.sort((a, b) => b.count - a.count).map(hit => hitRow(hit, most)), 'No rule has matched yet.');
  fill($('waiting'),
      [...frozen.map(mail => waitingRow('frozen', mail)), ...held.map(mail => waitingRow('held', mail))],
      'No mail is waiting.');
  fill($('downloads'), files.filter(file => file.kind === 'saved' || file.kind === 'text').map(downloadRow),
      'Mail and attachments that your rules save will be here.');
}

export function startActivity() {
  onShow('activity', loadActivity);
  $('refresh').onclick = guarded(loadActivity);
}
