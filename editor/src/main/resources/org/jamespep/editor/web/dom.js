// Builds the page. Strings become text nodes, so mail and rules are never read as HTML.

export const $ = id => document.getElementById(id);

export function el(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children.filter(Boolean));
  return element;
}

export function button(className, action, ...children) {
  return Object.assign(el('button', className, ...children), {type: 'button', onclick: guarded(action)});
}

export function fill(list, rows, whenEmpty) {
  list.replaceChildren(...(rows.length ? rows : [el('li', 'empty', whenEmpty)]));
}

let fading;

/** Tells the user how something went. A fault, or an offer to undo, stays up for longer. */
export function say(text, fault = false, undo = undefined) {
  const status = $('status');
  status.replaceChildren(el('span', '', text));
  if (undo) status.append(button('', undo, 'Undo'));
  status.classList.toggle('bad', fault);
  clearTimeout(fading);
  fading = setTimeout(() => status.replaceChildren(), undo ? 30000 : fault ? 15000 : 5000);
}

/** An event handler that runs once at a time and shows its failure, in the dialog if it has one. */
export function guarded(action, dialog) {
  let running = false;
  return async event => {
    event?.preventDefault();
    if (running) return;
    running = true;
    if (dialog) fault(dialog, '');
    try {
      await action();
    } catch (failure) {
      if (dialog?.open) fault(dialog, failure.message);
      else say(failure.message, true);
    } finally {
      running = false;
    }
  };
}

export function fault(dialog, text) {
  dialog.querySelector('.fault').textContent = text;
}
