// The text editor, and the server's diagnostics in and under it.
import {$, button, el} from './dom.js';
import {completions} from './language.js';

let editor;
let marks = [];

const complete = () => editor.showHint({hint: completions, completeSingle: false});

export function startCode(onChange) {
  editor = CodeMirror($('code'), {
    lineNumbers: true,
    lineWrapping: true,
    // Screen readers can read this kind, and it lets the keyboard into the part that scrolls.
    inputStyle: 'contenteditable',
    // Tab is left to the browser, so that the keyboard can leave the editor.
    extraKeys: {'Tab': false, 'Shift-Tab': false, 'Ctrl-Space': complete},
  });
  Object.assign(editor.getInputField(), {role: 'textbox', ariaMultiLine: 'true'});
  editor.on('changes', onChange);
  editor.on('inputRead', (_, change) => {
    if (change.origin === '+input' && /^[a-z]$/i.test(change.text[0]) && !editor.state.completionActive) complete();
  });
}

export function showCode(draft, placeholder) {
  if (editor.getDoc() !== draft.doc) editor.swapDoc(draft.doc);
  editor.setOption('screenReaderLabel', `Text of ${draft.name}`);
  editor.setOption('placeholder', placeholder);
  editor.refresh();
}

export function goTo(line, column = 1) {
  editor.focus();
  editor.setCursor(Math.max(line - 1, 0), Math.max(column - 1, 0));
}

function underline({severity, line, column, message}) {
  const text = editor.getLine(line - 1) ?? '';
  // What is missing at the end of a line has no word of its own to mark.
  const from = column > 0 && column <= text.trimEnd().length ? column - 1 : 0;
  const length = from ? text.slice(from).match(/^\s*("[^"]*"?|\S*)/)[0].length : text.length;
  return editor.markText({line: line - 1, ch: from}, {line: line - 1, ch: from + length},
      {className: `marked-${severity}`, attributes: {title: message}});
}

export const placeOf = ({line, column}) => line > 0 ? `Line ${line}, column ${column}` : 'Whole file';

export function showDiagnostics(diagnostics) {
  marks.forEach(mark => mark.clear());
  marks = diagnostics.filter(found => found.line > 0).map(underline);
  const rows = diagnostics.map(found => el('li', found.severity,
      el('span', `badge ${found.severity}`, found.severity), ' ',
      button('link', () => goTo(found.line, found.column), placeOf(found)), ': ', found.message));
  $('diagnostics').replaceChildren(...(rows.length ? rows : [el('li', 'fine', 'No problems found')]));
}

export function showUnchecked(reason) {
  showDiagnostics([]);
  $('diagnostics').replaceChildren(el('li', 'muted', reason));
}
