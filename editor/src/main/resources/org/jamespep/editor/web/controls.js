// The cards, fields and dialogs that the sections are made of.
import {button, el, guarded} from './dom.js';

let made = 0;

/** Names an element by a heading. */
function titled(element, title) {
  const heading = Object.assign(el('h2', '', title), {id: `title-${++made}`, tabIndex: -1});
  element.setAttribute('aria-labelledby', heading.id);
  return heading;
}

/** A card. `beside` goes next to its title. */
export function card(title, beside, ...content) {
  const section = el('section', 'card');
  section.append(el('div', 'head', titled(section, title), ...beside), ...content.filter(Boolean));
  return section;
}

/** An element with properties, such as `control('input', {type: 'date', required: true})`. */
export const control = (tag, properties, ...children) => Object.assign(el(tag, '', ...children), properties);

export const labelled = (text, input) => el('label', '', text, input);

/** A checkbox or a radio button, with its words after it. */
export const choice = (properties, ...words) => el('label', 'choice', control('input', properties), el('span', '', ...words));

/** A list of `{id, label}` to choose from. */
export function select(choices, chosen, properties = {}) {
  return control('select', properties, ...choices.map(({id, label}) => new Option(label, id, false, id === chosen)));
}

export function toggle(name, on, action) {
  const element = button('toggle', () => action(!on));
  return Object.assign(element, {role: 'switch', ariaChecked: String(on), ariaLabel: name});
}

/**
 * Shows a form in a dialog, and resolves to whether it was submitted. It stays open, and shows why,
 * if `submit` throws. It also stays open if `submit` returns false.
 */
export function dialog({id = '', title, content = [], confirm, cancel = 'Cancel', submit = () => true, className = '', others = []}) {
  const box = Object.assign(el('dialog', className), {id});
  const form = el('form', '', titled(box, title), ...content,
      control('p', {className: 'fault', role: 'alert'}),
      el('div', 'buttons', ...others, button('', () => box.close(), cancel), el('button', 'primary', confirm)));
  form.onsubmit = guarded(async () => {
    if (await submit() !== false) box.close('submitted');
  }, box);
  box.append(form);
  document.body.append(box);
  box.showModal();
  return new Promise(resolve => {
    box.onclose = () => {
      box.remove();
      resolve(box.returnValue === 'submitted');
    };
  });
}

/** Redraws part of the page, and gives the focus back to the control with the same `data-key`. */
export function keepingFocus(part, redraw) {
  const key = part.contains(document.activeElement) && document.activeElement.dataset.key;
  redraw();
  if (key) [...part.querySelectorAll('[data-key]')].find(element => element.dataset.key === key)?.focus();
}

export function keyed(key, element) {
  element.dataset.key = key;
  return element;
}
