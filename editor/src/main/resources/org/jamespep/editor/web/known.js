// The card for the list of known senders. The server searches it, since it may be very long.
import {card, control} from './controls.js';
import {button, el, fill, guarded, say} from './dom.js';
import {count} from './format.js';
import {addForm, senderRow} from './senders.js';
import {api, query} from './session.js';

const SEARCH_DELAY_MS = 200;

export function knownSenders() {
  const total = el('span', 'badge', 'Loading…');
  const search = control('input', {type: 'search', placeholder: 'Search', ariaLabel: 'Search known senders'});
  const searching = control('div', {className: 'padded', hidden: true}, search);
  const list = el('ul', 'rows senders');
  const more = control('p', {className: 'foot muted', hidden: true});
  let asked = 0;
  let waiting;

  async function load() {
    const mine = ++asked;
    const known = await api('GET', query('known', {search: search.value}));
    if (mine !== asked) return;
    total.textContent = known.count ? count(known.count, 'sender') : 'Nobody';
    searching.hidden = !known.count;
    fill(list, known.entries.map(entry => senderRow(entry, '', () => remove(entry))),
        known.count ? 'Nobody on the list matches that.' : 'Nobody yet. Add an address, or fill the list from your sent mail.');
    more.hidden = known.found === known.entries.length;
    more.textContent = `The latest ${known.entries.length} of ${known.found}. Search to find the others.`;
  }

  async function add(sender) {
    const {added} = await api('POST', 'known', {add: sender});
    await load();
    say(added ? `${sender} is now known.` : `${sender} is on the list already.`);
    return true;
  }

  async function remove(entry) {
    await api('DELETE', query('known', {entry}));
    await load();
    section.querySelector('h2').focus();
    say(`${entry} is no longer known.`, false, () => add(entry));
  }

  async function fillFromSent() {
    say('Reading your sent mail…');
    const {added} = await api('POST', 'known/fill', {});
    await load();
    say(added ? `Added ${count(added, 'sender')} from your sent mail.` : 'Your sent mail has nobody new.');
  }

  search.oninput = () => {
    clearTimeout(waiting);
    waiting = setTimeout(guarded(load), SEARCH_DELAY_MS);
  };
  const section = card('Known senders', [total, el('div', 'buttons', button('fill', fillFromSent, 'Fill from Sent'))],
      addForm('Add', add, el('p', 'muted', 'These are not screened. People whom you write to usually join the list by themselves.')),
      searching, list, more);
  section.id = 'known';
  return {card: section, load};
}
