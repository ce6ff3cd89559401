// Applies a rule to mail that is in the inbox, and takes that back.
import {card, keepingFocus, keyed} from './controls.js';
import {button, el, say} from './dom.js';
import {count, when} from './format.js';
import {api, query} from './session.js';
import {reloadTab} from './tabs.js';

const isActive = run => run.state === 'running' || run.state === 'undoing';
const messages = number => count(number, 'message');

/** Each answer takes a second while the run goes on, which paces this. */
async function follow(begun, progress) {
  let run = begun;
  while (isActive(run)) {
    say(progress(run));
    run = await api('GET', query('inbox/run', {id: run.id}));
  }
  return run;
}

function deeds({moved, copied, flagged}) {
  return [
    ...Object.entries(moved).map(([folder, number]) => `Moved ${messages(number)} to ${folder}.`),
    ...Object.entries(copied).map(([folder, number]) => `Copied ${messages(number)} to ${folder}.`),
    flagged > 0 && `Marked ${messages(flagged)}.`,
  ].filter(Boolean).join(' ') || 'No message was changed.';
}

/** Why a run has done less than it was asked to, if it has. */
function shortfall(run) {
  if (run.state === 'undone') return run.gone ? `${messages(run.gone)} had been moved or deleted since.` : '';
  if (run.state !== 'done') return run.error ? `It stopped early: ${run.error}.` : 'It stopped early.';
  return run.troubled ? `${messages(run.troubled)} met a problem: ${run.problems[0]}.` : '';
}

async function undo(id, undoSave) {
  const run = await follow(await api('POST', 'inbox/undo', {id}), ({restored}) => `Undoing… ${messages(restored)} so far.`);
  const said = `${messages(run.restored)} put back. ${shortfall(run)}`.trim();
  say(said, run.state !== 'undone');
  try {
    if (run.state === 'undone' && await undoSave?.()) say(`Undone: the rule is taken back, and ${said}`);
  } catch (failure) {
    say(`${said} The rule stays. ${failure.message}`, true);
  }
  await reloadTab();
}

/** Changes the very messages that a search has `found`. One Undo takes back that and the save. */
export async function applyRule({text, first, last, read, changed}, undoSave) {
  let begun;
  try {
    say(`The rule is saved. Applying it to ${messages(changed)}…`);
    begun = await api('POST', 'inbox/apply', {text, first, last});
    if (isActive(begun)) reloadTab();
    const run = await follow(begun, soFar => `Applying the rule… ${Math.min(99, Math.floor(100 * soFar.read / read))}%`);
    await reloadTab();
    say(`The rule is saved. ${deeds(run)} ${shortfall(run)}`.trim(), run.state === 'failed', () => undo(run.id, undoSave));
  } catch (failure) {
    if (begun) say(`The rule is saved. See the Inbox tab for how far it was applied. ${failure.message}`, true);
    else say(`The rule is saved, but not applied to your inbox. ${failure.message}`, true, undoSave);
  }
}

async function stop(id) {
  await follow(await api('POST', 'inbox/cancel', {id}), () => 'Stopping…');
  await reloadTab();
}

function row(run) {
  const [words, action] = isActive(run) ? ['Stop', stop] : ['Undo', undo];
  const isBack = run.state === 'undone' && !run.gone;
  const control = keyed(run.id, button('', () => action(run.id), words));
  return el('li', '',
      el('div', 'message', el('span', '', deeds(run)),
          el('small', '', when(run.started), ' ', isActive(run) ? '· Still going' : shortfall(run) && `· ${shortfall(run)}`)),
      isBack ? keyed(run.id, Object.assign(el('span', 'badge', 'undone'), {tabIndex: -1}))
        : Object.assign(control, {ariaLabel: `${words}: ${deeds(run)}`}));
}

export function recentRuns() {
  const list = el('ul', 'rows');
  const section = Object.assign(card('Recently sorted', [el('span', 'muted', 'Undo puts the mail back. The rule stays.')], list), {id: 'runs', hidden: true});
  async function load() {
    // The list of mail beside it says when the server cannot answer.
    const {runs} = await api('GET', 'inbox/runs').catch(() => ({runs: []}));
    section.hidden = !runs.length;
    keepingFocus(list, () => list.replaceChildren(...runs.map(row)));
  }
  return {card: section, load};
}
