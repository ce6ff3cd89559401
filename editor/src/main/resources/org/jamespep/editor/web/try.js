// A dry run of the rules in the editor, beside the saved ones.
import {$, el, guarded} from './dom.js';
import {MAILRULE, draftOf, drafts, edits} from './drafts.js';
import {count} from './format.js';
import {fateBadge, heading, lineLink} from './rows.js';
import {api} from './session.js';

const LATEST = 20;

/** The texts that the results are about. */
let tried;

const otherFiles = () => [...drafts.values()].filter(draft => draft.unsaved && draft.name !== MAILRULE).map(({name, text}) => ({name, text}));
const texts = () => JSON.stringify([drafts.get(MAILRULE).text, drafts.get(MAILRULE).stored, otherFiles()]);

function row({from, subject, date, before, after, changed}) {
  const was = changed && before.fate !== after.fate;
  return el('li', changed ? 'changed' : '',
      heading(subject, from, date),
      el('div', 'fate',
          was ? el('span', 'muted', `${before.fate} →`) : changed && el('span', 'badge warning', 'handled differently'),
          fateBadge(after.fate), ...after.places.slice(-3).map(lineLink)),
      el('details', '', el('summary', '', 'Why'),
          el('pre', '', after.reasons.join('\n')),
          changed && el('h3', '', 'With the saved rules'),
          changed && el('pre', '', before.reasons.join('\n'))));
}

function summary(results) {
  if (!results.length) return 'Your inbox is empty. Paste a message instead.';
  const changing = results.filter(result => result.changed).length;
  return `${changing} of ${count(results.length, 'message')} would be handled differently from the saved rules.`;
}

async function run(mail) {
  $('try-summary').textContent = 'Trying…';
  $('try-results').replaceChildren();
  try {
    const rules = (await draftOf(MAILRULE)).text;
    const asked = tried = texts();
    const {results} = await api('POST', 'try', {rules, files: otherFiles(), ...mail});
    if (tried !== asked) return;
    $('try-summary').textContent = summary(results);
    $('try-results').replaceChildren(...results.sort((a, b) => b.changed - a.changed).map(row));
  } catch (failure) {
    $('try-summary').textContent = `Not tried. ${failure.message}`;
  }
}

function clearIfStale() {
  if (!tried || tried === texts()) return;
  tried = undefined;
  $('try-summary').textContent = 'The rules have changed. Try them again to see what they do now.';
  $('try-results').replaceChildren();
}

export function startTry() {
  edits.addEventListener('change', clearIfStale);
  $('try-inbox').onclick = guarded(() => run({latest: LATEST}));
  $('try-form').onsubmit = guarded(() => run({message: $('try-message').value}));
  $('try-paste').onclick = () => {
    const opening = $('try-form').hidden;
    $('try-form').hidden = !opening;
    $('try-paste').setAttribute('aria-expanded', opening);
    if (opening) $('try-message').focus();
  };
}
