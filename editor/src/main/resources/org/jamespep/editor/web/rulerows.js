// The rows of the rule form. Each has a kind of condition or action, and the inputs that it needs.
import {control, select} from './controls.js';
import {button, el} from './dom.js';

/** No folder's name has a star. */
const NEW_FOLDER = '*';
const WHEN_EMPTY = {condition: 'With no condition, the rule is for all mail.', action: 'Add an action.'};

/** The user's folders, and a way to name one that is made when mail first goes there. */
function folderInput(folders, value, name) {
  const plain = folder => folder.toLowerCase().replaceAll('.', '/');
  const same = folders.find(folder => plain(folder) === plain(value));
  // The rule's own spelling stays, so that opening and saving changes nothing.
  const known = folders.map(folder => ({id: folder === same ? value : folder, label: folder.replace(/^INBOX(?=$|\/)/, 'Inbox')}));
  const choices = [{id: '', label: 'Choose a folder…'}, ...known, {id: NEW_FOLDER, label: 'New folder…'}];
  const picker = select(choices, !value || same ? value : NEW_FOLDER, {name: 'folder', ariaLabel: name, required: true});
  const fresh = control('input', {name: 'new-folder', ariaLabel: 'Name of the new folder', placeholder: 'Name of the new folder', value: same ? '' : value, autocomplete: 'off'});
  const levels = el('small', 'levels');
  const follow = () => {
    const path = picker.value === NEW_FOLDER ? fresh.value.split(/[./]/).map(level => level.trim()) : [];
    levels.hidden = path.length < 2;
    levels.textContent = `A dot or a slash starts a subfolder: ${path.join(' › ')}`;
    fresh.required = picker.value === NEW_FOLDER;
    fresh.hidden = !fresh.required;
  };
  fresh.oninput = follow;
  picker.onchange = () => {
    follow();
    if (fresh.required) fresh.focus();
  };
  follow();
  return {elements: [picker, fresh, levels], read: () => fresh.required ? fresh.value.trim() : picker.value};
}

function inputFor(type, kind, value, name, folders) {
  if (type === 'none') return {elements: [], read: () => undefined};
  if (type === 'folder') return folderInput(folders, value, name);
  const input = type === 'choice' ? select(kind.choices, value) : control('input', {
    value, required: true, placeholder: kind.placeholder ?? '', autocomplete: 'off',
    ...(type === 'address' && {inputMode: 'email', autocapitalize: 'none', spellcheck: false}),
  });
  return {elements: [Object.assign(input, {name: 'value', ariaLabel: name})], read: () => input.value};
}

/** The rows of one `noun`: condition or action. */
export function rowsOf(noun, kinds, folders, initial, changed) {
  const key = noun === 'condition' ? 'field' : 'action';
  const list = control('div', {className: `parts ${noun}s`, oninput: changed, onchange: changed});
  const rows = [];

  function draw() {
    list.replaceChildren(...(rows.length ? rows.map(row => row.element) : [el('p', 'muted', WHEN_EMPTY[noun])]));
  }

  function rowOf(given) {
    const element = el('div', 'part');
    const which = select(kinds, given[key], {name: key, ariaLabel: `Kind of ${noun}`});
    const remove = Object.assign(button('icon', () => {
      rows.splice(rows.indexOf(row), 1);
      draw();
      list.nextElementSibling.focus();
      changed();
    }, '✕'), {ariaLabel: `Remove this ${noun}`, title: `Remove this ${noun}`});
    const inputs = el('div', 'inputs', which);
    let test;
    let input;

    function follow(testId, value) {
      const kind = kinds.find(each => each.id === which.value);
      const chosen = kind.tests?.find(each => each.id === testId) ?? kind.tests?.[0];
      const hadFocus = test && document.activeElement === test;
      test = chosen && select(kind.tests, chosen.id, {name: 'test', ariaLabel: `Test of ${kind.label}`, onchange: () => follow(test.value, input.read())});
      input = inputFor(chosen?.input ?? kind.input, kind, value ?? '', kind.label, folders);
      while (which.nextSibling) which.nextSibling.remove();
      inputs.append(...[test, ...input.elements].filter(Boolean));
      if (hadFocus) test.focus();
    }

    // What was typed for one field may do for another, but an address is no folder.
    which.onchange = () => follow(undefined, noun === 'condition' ? input.read() : '');
    follow(given.test, given.value);
    element.append(inputs, remove);
    const row = {element, read: () => ({[key]: which.value, test: test?.value, value: input.read()}), focus: options => (input.elements[0] ?? which).focus(options)};
    return row;
  }

  rows.push(...initial.map(rowOf));
  draw();
  return {
    list,
    read: () => rows.map(row => row.read()),
    isFilled: () => rows.every(row => row.read().value !== ''),
    focus: () => rows[0]?.focus({preventScroll: true}),
    blame: index => rows[index]?.focus(),
    add() {
      const unused = kinds.find(kind => rows.every(row => row.read()[key] !== kind.id)) ?? kinds[0];
      rows.push(rowOf({[key]: unused.id}));
      draw();
      rows.at(-1).element.querySelector('select').focus();
      changed();
    },
    setFirst(given) {
      rows[0] = rowOf(given);
      draw();
      changed();
    },
  };
}
