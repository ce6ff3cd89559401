// Highlighting and completion of PEP's files. The words come from the server.

const REFERENCE = /^\{(\*|(\d+ )?[A-Za-z_][^{}"]*)\}/;
let words;

const among = (kind, word) => words[kind].some(known => known.toLowerCase() === word);

function inString(stream, state) {
  if (stream.match(REFERENCE)) return 'variable-2';
  if (stream.match(/^["”]/)) state.quoted = false;
  else if (!stream.match(/^(\\.|[^"”\\{])+/)) stream.next();
  return 'string';
}

function ruleToken(stream, state) {
  if (stream.sol()) Object.assign(state, {first: true, quoted: false, tested: false});
  if (state.quoted) return inString(stream, state);
  if (stream.eatSpace()) return null;
  const first = state.first;
  state.first = false;
  if (first && stream.match(/^#.*/)) return 'comment';
  if (first && stream.match(/^(@\S*|[A-Za-z_][\w-]*\s*=)/)) return 'def';
  if (stream.match(/^["“]/)) {
    state.quoted = true;
    return 'string';
  }
  const word = stream.match(/^[^\s"“]+/)[0].toLowerCase();
  if (first) return among('actions', word) || among('commands', word) ? 'keyword' : null;
  if (among('connectives', word)) return 'meta';
  if (!state.tested && among('tests', word)) {
    state.tested = true;
    return 'builtin';
  }
  if (/^[-+]?\d+\w?$/.test(word)) return 'number';
  return state.tested ? null : 'variable-2';
}

function addressToken(stream) {
  stream.skipToEnd();
  return /^\s*#/.test(stream.string) ? 'comment' : null;
}

function replyToken(stream) {
  if (stream.match(REFERENCE)) return 'variable-2';
  if (!stream.match('\\{')) stream.next();
  return null;
}

export function learn(vocabulary) {
  words = vocabulary;
  CodeMirror.defineMode('pep', () => ({startState: () => ({}), token: ruleToken}));
  CodeMirror.defineMode('pep-addresses', () => ({token: addressToken}));
  CodeMirror.defineMode('pep-reply', () => ({token: replyToken}));
}

function wordsAfter(before) {
  const [first, ...rest] = before.toLowerCase().split(/\s+/).filter(Boolean);
  if (!first) return [...words.actions, ...words.commands];
  if (Object.hasOwn(words.arguments, first)) return words.arguments[first];
  if (!among('actions', first) || rest.some(word => word === 'true' || among('tests', word))) return [];
  const needsValue = /[,:]$/.test(before) || rest.every(word => among('connectives', word));
  return needsValue ? ['if', 'not', 'true', ...words.headers, ...words.values, ...words.modifiers] : words.tests;
}

/** The words that fit at the cursor, in the form that CodeMirror's show-hint takes. */
export function completions(editor) {
  const to = editor.getCursor();
  const line = editor.getLine(to.line).slice(0, to.ch);
  const typed = line.match(/[\w-]*$/)[0].toLowerCase();
  const from = CodeMirror.Pos(to.line, to.ch - typed.length);
  const fitting = editor.getMode().name === 'pep' && !line.includes('"') ? wordsAfter(line.slice(0, from.ch)) : [];
  const list = [...new Set(fitting.map(word => word.toLowerCase()))].filter(word => word.startsWith(typed)).sort();
  // A finished word offers nothing, so that Enter starts a new line.
  return {from, to, list: list.includes(typed) ? [] : list};
}
