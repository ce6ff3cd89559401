// The inbox mail that a rule matches, and the offer to apply the rule to it.
import {choice, control, dialog} from './controls.js';
import {button, el, say} from './dom.js';
import {sample, searched} from './mail.js';
import {applyRule} from './runs.js';
import {api} from './session.js';

const SUMS = ['read', 'matched', 'changed', 'trashed', 'unknown'];
const WAITING = 'Fill in a condition, and the mail that it matches shows here.';

const withoutName = ruleText => ruleText?.replace(/^#.*\n/gm, '');
const canApply = found => found?.changed > 0 && !found.unknown;

/** Whether the open form is set to move the mail that it matches to Trash. */
export const willTrash = () => Boolean(document.querySelector('.offer .trash:not([hidden]) :checked'));

function deed({changed, matched, trashed}) {
  const which = changed < matched ? `${changed} of these ${matched} messages` : changed === 1 ? 'this message' : `these ${changed} messages`;
  return trashed ? `move ${which} to Trash` : `apply to ${which}`;
}

/** Shows what a rule's text matches. `told` gets each new result, or nothing while there is none. */
function finder(told) {
  const summary = control('p', {role: 'status'}, WAITING);
  const results = el('div');
  const older = Object.assign(button('link', searchOlder, 'Search older mail too'), {hidden: true});
  const panel = el('div', 'matches', el('h3', '', 'Matching mail'), summary, results, older);
  let wanted;
  let found;
  let thorough = false;
  let queue = Promise.resolve();

  function draw(next, words) {
    found = next;
    summary.textContent = words ?? `${found.matched || 'No'} ${found.matched > 1 ? 'matches' : 'match'} ${searched(found)}.`;
    results.replaceChildren(...(found?.matched ? [sample(found.messages, found.matched, 'Matching mail')] : []));
    if (document.activeElement === older && !found?.more) (results.firstChild ?? panel.closest('dialog').querySelector('h2')).focus();
    older.hidden = !found?.more;
    told(found);
  }

  async function searchOlder() {
    thorough = true;
    for (let soFar = found; soFar?.more && panel.isConnected;) {
      const next = await api('POST', 'inbox/matches', {text: soFar.text, before: soFar.first}).catch(failure => ({failure}));
      if (found !== soFar) return;
      if (next.failure) return draw(soFar, `Older mail was not searched. ${next.failure.message}`);
      const sums = Object.fromEntries(SUMS.map(name => [name, soFar[name] + next[name]]));
      soFar = {...soFar, ...sums, first: next.first, more: next.more, messages: soFar.messages.length ? soFar.messages : next.messages};
      draw(soFar);
    }
  }

  /** One request is under way at a time, so fast typing does not pile work on the server. */
  function search(text) {
    if (text === wanted) return queue;
    wanted = text;
    if (!text) return draw(undefined, WAITING);
    // The last rows stay until the next are here, so that the panel does not flicker.
    found = undefined;
    summary.textContent = 'Searching your inbox…';
    told(undefined);
    queue = queue.then(async () => {
      if (text !== wanted) return;
      const answer = await api('POST', 'inbox/matches', {text}).catch(failure => ({failure}));
      if (text !== wanted) return;
      if (answer.failure) draw(undefined, `Your inbox was not searched. ${answer.failure.message}`);
      else draw({...answer, text});
      if (thorough) searchOlder();
    });
    return queue;
  }

  return {panel, search, found: () => found};
}

/** Asks whether to apply a rule that has just been saved, if it would change anything. */
export async function offerToApply(ruleText, undoSave) {
  const question = el('p', 'question');
  const mail = finder(found => {
    if (found) question.textContent = `Also ${deed(found)}?`;
  });
  await mail.search(ruleText);
  if (!canApply(mail.found())) return;
  const agreed = await dialog({
    id: 'apply', className: 'ask', title: 'The rule is saved', confirm: mail.found().trashed ? 'Move to Trash' : 'Apply', cancel: 'Not now',
    content: [mail.panel, question, el('p', 'muted', 'Nothing is sent, and you can undo it.')],
  });
  if (agreed) await applyRule(mail.found(), undoSave);
  else say('The rule is saved. It counts from the next message.', false, undoSave);
}

/**
 * `panel` goes beside the form and `offer` above its buttons. `show` takes the rule's text, or
 * nothing while the form is unfinished. `apply` follows the save, with a function that takes that back.
 */
export function matchingMail() {
  const words = el('span');
  const label = choice({type: 'checkbox', id: 'also-apply'}, words);
  const box = label.firstChild;
  const offer = el('div', 'offer', label);
  let offered;
  const mail = finder(found => {
    if (!found) return;
    // A tick that was given to filing does not count for deleting.
    if (found.trashed && !offered?.trashed) box.checked = false;
    offered = canApply(found) ? found : undefined;
    label.hidden = !offered;
    label.classList.toggle('trash', found.trashed > 0);
    words.textContent = `Also ${deed(found)}`;
  });
  label.hidden = true;
  return {
    panel: mail.panel,
    offer,
    show(ruleText) {
      if (!ruleText) label.hidden = true;
      mail.search(withoutName(ruleText));
    },
    async apply(ruleText, undoSave) {
      if (label.hidden || !box.checked) return;
      // The form may have been saved before the search caught up with it.
      await (offered.text === withoutName(ruleText) ? applyRule(offered, undoSave) : offerToApply(ruleText, undoSave));
    },
  };
}
