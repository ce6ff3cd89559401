// The forms on the cards of the Settings tab, and the parts of a list of senders.
import {control, keyed} from './controls.js';
import {button, el, guarded} from './dom.js';

/** A form that shows why it was refused, and offers what the server thinks was meant. */
export function cardForm(save, ...content) {
  const fault = control('p', {className: 'fault', role: 'alert'});
  const form = el('form', 'padded fields', ...content, fault);
  form.onsubmit = guarded(async () => {
    fault.replaceChildren();
    try {
      await save(Object.fromEntries(new FormData(form)));
    } catch (failure) {
      const meant = failure.body?.suggestion;
      fault.append(failure.message);
      if (meant) fault.append(' ', button('link', () => resubmit(form, meant), `Yes, use ${meant}`));
    }
  });
  return form;
}

function resubmit(form, sender) {
  form.elements.sender.value = sender;
  form.elements.sender.focus();
  form.requestSubmit();
}

/** One field for an address or a domain, which is emptied once `add` has taken it. */
export function addForm(verb, add, ...above) {
  const input = keyed('sender', control('input', {
    name: 'sender', required: true, inputMode: 'email', autocapitalize: 'off', autocomplete: 'off', spellcheck: false,
    placeholder: 'Address or domain', ariaLabel: `Address or domain to ${verb.toLowerCase()}`,
  }));
  return cardForm(async ({sender}) => {
    if (await add(sender.trim())) input.value = '';
  }, ...above, el('div', 'adding', input, keyed('add', el('button', '', verb))));
}

export function senderRow(sender, remark, remove) {
  return el('li', '', el('span', 'sender', el('bdi', '', sender), remark && el('small', '', ` ${remark}`)),
      Object.assign(button('quiet', remove, 'Remove'), {ariaLabel: `Remove ${sender}`}));
}
