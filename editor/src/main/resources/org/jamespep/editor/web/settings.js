// The Settings tab, and the banner that shows on every tab during a vacation.
import {change} from './changes.js';
import {card, choice, control, keepingFocus, keyed, labelled, toggle} from './controls.js';
import {$, button, el} from './dom.js';
import {count, day} from './format.js';
import {knownSenders} from './known.js';
import {openText} from './rules.js';
import {addForm, cardForm, senderRow} from './senders.js';
import {api} from './session.js';
import {isShown, onShow} from './tabs.js';

const LEVELS = [
  ['off', 'Off', 'Only the server’s own checks apply.'],
  ['low', 'Low', 'Catches forged mail and risky attachments.'],
  ['medium', 'Medium', 'Also catches frauds and sales pitches.'],
  ['high', 'High', 'Catches the most, and some good mail too.'],
];

const set = (setting, fields, said) => change(text => api('POST', 'settings/edit', {text, setting, ...fields}), said);

/** A form sends all its fields, so one that was drawn before a change elsewhere would take that back. */
async function setWhole(setting, shown, fields, said) {
  const now = await api('GET', 'settings');
  const latest = JSON.stringify(now[setting]);
  if (latest !== (shown.warnedOf ?? drawn.get(setting))) {
    shown.warnedOf = latest;
    throw new Error('Not saved: this was changed somewhere else. Reload the page to see how, or save again to replace it.');
  }
  return set(setting, fields, said);
}

const endVacation = () => set('vacation', {on: false}, 'The vacation reply is off. Its text is kept for next time.');

const badge = (kind, text) => el('span', `badge ${kind}`, text);
const note = (...content) => el('p', 'note', ...content);
const hint = text => el('p', 'muted', text);
const field = (name, tag, properties) => keyed(name, control(tag, {name, ...properties}));
const submit = text => keyed('submit', el('button', 'primary', text));

/** A setting whose lines cannot be read shows no controls, since they would tell of something else. */
function settingCard(title, {handMade}, state, ...content) {
  const link = handMade && button('link', () => openText(handMade.line), `Show line ${handMade.line}`);
  if (handMade?.locks) {
    return card(title, [badge('warning', 'Edited by hand')],
        note('Its lines were edited by hand, so they cannot be shown or changed here. Delete them to start afresh. ', link));
  }
  return card(title, [state], handMade && note('You also have a rule of your own for this, which is not shown here. ', link), ...content);
}

function vacationCard(vacation) {
  const {state, from, to, subject, reply, replyIsHandMade} = vacation;
  const isSet = state === 'on' || state === 'coming';
  const shown = {
    off: () => badge('', 'Off'),
    on: () => badge('good', to ? `On until ${day(to)}` : 'On now'),
    coming: () => badge('warning', `Starts on ${day(from)}`),
    over: () => badge('', `Ended on ${day(to)}`),
  }[state]();
  return settingCard('Vacation reply', vacation, shown, cardForm(
      values => setWhole('vacation', vacation, {on: true, ...values}, 'The vacation reply is saved.'),
      hint('Each person who writes to you gets this once a week. Lists and spam do not.'),
      replyIsHandMade && hint('This reply was written by hand. If you change it here, it becomes plain text.'),
      labelled('Your reply', field('reply', 'textarea', {value: reply, rows: 3, required: true, placeholder: 'I am away until Monday.'})),
      el('div', 'pair',
          labelled('First day (optional)', field('from', 'input', {type: 'date', value: isSet ? from : ''})),
          labelled('Last day (optional)', field('to', 'input', {type: 'date', value: isSet ? to : ''}))),
      labelled('Subject (optional)', field('subject', 'input', {value: subject, placeholder: 'Away: (their subject)'})),
      el('div', 'buttons', isSet && button('off', endVacation, state === 'on' ? 'End now' : 'Call it off'),
          submit(isSet ? 'Save changes' : 'Start'))));
}

function forwardingCard(forwarding) {
  const {address, keep} = forwarding;
  return settingCard('Forwarding', forwarding, badge(address && 'good', address ? 'On' : 'Off'), cardForm(
      values => setWhole('forwarding', forwarding, {on: true, address: values.address, keep: 'keep' in values}, `Mail is now forwarded to ${values.address}.`),
      hint('All mail is forwarded, except spam and what your rules delete. Mail that a rule moves to a folder stays there too.'),
      labelled('Forward to', field('address', 'input', {value: address, required: true, inputMode: 'email', autocapitalize: 'off', placeholder: 'me@example.org'})),
      choice({type: 'checkbox', name: 'keep', checked: keep}, 'Keep a copy in my inbox'),
      el('div', 'buttons', address && button('off', () => set('forwarding', {on: false}, 'Forwarding is off.'), 'Stop forwarding'),
          submit(address ? 'Save changes' : 'Start forwarding'))));
}

function spamCard(spam) {
  const options = LEVELS.map(([id, name, what]) =>
    choice({type: 'radio', name: 'level', value: id, defaultChecked: id === spam.level}, name, el('small', '', what)));
  options.forEach((option, index) => keyed(LEVELS[index][0], option.firstChild));
  const form = cardForm(
      async ({level}) => {
        try {
          await set('spam', {level}, `The spam filter is ${level === 'off' ? 'off' : `set to ${level}`}.`);
        } finally {
          form.reset();
        }
      },
      hint('Spam goes to the folder Spam. Nothing is deleted.'),
      control('fieldset', {className: 'options', ariaLabel: 'Level'}, ...options));
  form.onchange = () => form.requestSubmit();
  const [id, name] = LEVELS.find(([level]) => level === spam.level);
  return settingCard('Spam filter', spam, badge(id === 'off' ? '' : 'good', name), form);
}

function sendersCard({setting, title, what, verb, add, removed}, state) {
  const rows = state.senders.toReversed().map(sender => senderRow(sender, sender.includes('@') ? '' : 'and its subdomains',
      () => set(setting, {remove: sender}, `${sender} is ${removed}.`)));
  return settingCard(title, state, badge(rows.length ? 'good' : '', rows.length ? count(rows.length, 'sender') : 'Nobody'),
      addForm(verb, add, hint(what)), rows.length > 0 && el('ul', 'rows senders', ...rows));
}

const blockedCard = state => sendersCard({
  setting: 'blocked', title: 'Blocked senders', verb: 'Block', removed: 'no longer blocked',
  add: sender => set('blocked', {add: sender}, `Mail from ${sender} is now deleted.`),
  what: 'Their mail is deleted, and they are not told.',
}, state);

const allowedCard = state => sendersCard({
  setting: 'allowed', title: 'Allowed senders', verb: 'Allow', removed: 'no longer on the allowed list',
  add: sender => set('allowed', {add: sender}, `Mail from ${sender} is now let through.`),
  what: 'Their mail is never taken for spam or screened, and gets through if you block their domain. Your rules still apply.',
}, state);

function screeningCard(screening) {
  const flip = on => set('screening', {on}, on ? 'Mail from strangers now goes to Screener.' : 'Strangers are no longer screened.');
  return settingCard('Screening', screening, badge(screening.on ? 'good' : '', screening.on ? 'On' : 'Off'),
      el('div', 'padded switch', keyed('screen', toggle('Screen strangers', screening.on, flip)),
          hint('Mail from senders who are not known goes to the folder Screener, unless one of your rules moves it. Move it to the inbox to make its sender known.')));
}

function disorderCard(disorders) {
  if (!disorders.length) return control('div', {hidden: true});
  return card('Some settings get in each other’s way', [], el('div', 'padded fields', ...disorders.map(text => el('p', '', text)),
      el('div', 'buttons', button('primary', () => set(undefined, {}, 'The settings are in order.'), 'Put them in order'))));
}

const CARDS = {
  disorders: disorderCard, vacation: vacationCard, forwarding: forwardingCard, spam: spamCard,
  blocked: blockedCard, allowed: allowedCard, screening: screeningCard,
};
const drawn = new Map();
let asked = 0;

/** Only a card whose state has changed is redrawn, so that the others keep what is being typed. */
function drawCards(settings) {
  for (const [name, make] of Object.entries(CARDS)) {
    const state = JSON.stringify(settings[name]);
    if (drawn.get(name) === state) continue;
    drawn.set(name, state);
    const slot = $(`setting-${name}`);
    const hadFocus = slot.contains(document.activeElement);
    const made = make(settings[name]);
    keepingFocus(slot, () => slot.replaceChildren(made));
    slot.hidden = made.hidden;
    if (hadFocus && !slot.contains(document.activeElement)) (slot.hidden ? $('setting-vacation') : slot).querySelector('h2')?.focus();
  }
}

function drawBanner({state, to, handMade}) {
  $('away').hidden = state !== 'on';
  $('away-text').textContent = `Your vacation reply is on${to && ` until ${day(to)}`}.`;
  $('away-end').hidden = Boolean(handMade?.locks);
}

async function load() {
  const mine = ++asked;
  const settings = await api('GET', 'settings');
  if (mine !== asked) return;
  drawBanner(settings.vacation);
  if (isShown('settings')) drawCards(settings);
}

export function startSettings() {
  const slot = name => control('div', {id: `setting-${name}`});
  const known = knownSenders();
  const end = button('', async () => {
    if (await endVacation()) document.querySelector('nav [aria-current="page"]').focus();
  }, 'End');
  document.querySelector('main').prepend(control('section', {id: 'away', hidden: true, ariaLabel: 'Vacation'},
      control('span', {id: 'away-text'}), Object.assign(end, {id: 'away-end', ariaLabel: 'End the vacation reply'})));
  $('settings').append(Object.assign(slot('disorders'), {hidden: true}),
      el('div', 'stack', ...['vacation', 'forwarding', 'spam'].map(slot)),
      el('div', 'stack', ...['blocked', 'allowed', 'screening'].map(slot), known.card));
  for (const section of document.querySelectorAll('main > div')) onShow(section.id, load);
  onShow('settings', known.load);
}
