// Highlighting and completion of PEP's files. The words come from the server.
import {el} from './dom.js';

const REFERENCE = /^\{(\*|(\d+ )?[A-Za-z_][^{}"]*)\}/;
let words;

const among = (kind, word) => words[kind].some(known => known.toLowerCase() === word);

function inString(stream, state) {
  if (stream.match(REFERENCE)) return 'variable-2';
  if (stream.match(/^["”]/)) state.quoted = false;
  else if (!stream.match(/^(\\.|[^"”\\{])+/)) stream.next();
  return 'string';
}

const startsTest = text => words.tests.some(test => `${test} `.startsWith(`${text} `));
const plainStyle = word => (/^[-+]?\d+\w?$/.test(word) ? 'number' : null);

// In a rule, state.next says what is due: a 'term', the rest of a 'test' and its value, a 'joint' or 'parameters'.
function expect(state, next, style) {
  Object.assign(state, {next, phrase: '', inRow: false});
  return style;
}

function termToken(word, state, stream) {
  if (word === 'if' || word === 'not') return expect(state, 'term', 'meta');
  const tested = startsTest(stream.string.slice(stream.pos).trim().split(/[\s)]/)[0].toLowerCase());
  if (!tested && words.conditions.whole.includes(word)) return expect(state, 'joint', 'builtin');
  return expect(state, 'test', state.inRow && !tested ? plainStyle(word) : 'variable-2');
}

function testToken(word, state) {
  const phrase = `${state.phrase} ${word}`.trim();
  if (words.conditions.valueless.includes(phrase)) return expect(state, 'joint', 'builtin');
  if (!startsTest(phrase)) return state.phrase ? expect(state, 'joint', plainStyle(word)) : jointToken(word, state);
  state.phrase = phrase;
  return 'builtin';
}

function jointToken(word, state) {
  if (words.conditions.fillers.includes(word)) return expect(state, 'parameters', 'meta');
  if (state.next === 'parameters' || !words.conditions.joints.includes(word)) return plainStyle(word);
  Object.assign(state, {next: 'term', inRow: word === 'or'});
  return 'meta';
}

function bracket(stream, state) {
  if (state.next === 'term' && stream.eat('(')) state.depth++;
  else if (state.depth && stream.eat(')')) state.depth--;
  else return false;
  return true;
}

// A bracket that the word itself opens, as in received(1), is part of it.
function bareWord(stream, state) {
  const inBrackets = /^(?:[^\s"“()]|\([^\s"“()]*\)?)+/;
  return (stream.match(/^(?:and|or|not)(?=\((?![\d#]))/i) || stream.match(state.depth ? inBrackets : /^[^\s"“]+/))[0];
}

function ruleToken(stream, state) {
  if (stream.sol()) Object.assign(state, {first: true, quoted: false, depth: 0, next: 'parameters', phrase: ''});
  if (state.quoted) return inString(stream, state);
  if (stream.eatSpace()) return null;
  const first = state.first;
  state.first = false;
  if (first && stream.match(/^#.*/)) return 'comment';
  if (first && stream.match(/^(@\S*|[A-Za-z_][\w-]*\s*=)/)) return 'def';
  if (stream.match(/^["“]/)) {
    state.quoted = true;
    return expect(state, state.next === 'parameters' ? 'parameters' : 'joint', 'string');
  }
  if (bracket(stream, state)) return 'meta';
  const word = bareWord(stream, state).toLowerCase();
  if (first && among('actions', word)) return expect(state, 'term', 'keyword');
  if (first) return among('commands', word) ? 'keyword' : null;
  if (state.next === 'term') return termToken(word, state, stream);
  return state.next === 'test' ? testToken(word, state) : jointToken(word, state);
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

/** Words of one kind, each with its description. `typed` is the start of a phrase that is there already. */
const offer = (kind, list = words[kind], typed = '') =>
  list.map(word => ({text: word.slice(typed.length).toLowerCase(), about: words.descriptions[kind][word]}));

function wordsAfter(before, state) {
  const [first, ...rest] = before.toLowerCase().split(/\s+/).filter(Boolean);
  if (!first) return [...offer('actions'), ...offer('commands')];
  if (state.quoted) return [];
  const fields = [...offer('headers'), ...offer('values'), ...offer('modifiers')];
  const parameters = offer('switches', Object.hasOwn(words.arguments, first) ? words.arguments[first] : []);
  switch (state.next) {
    case 'term':
      return [...offer('connectives', [...(rest.length ? [] : ['if']), 'not', ...words.conditions.whole]), ...fields];
    case 'test':
      if (!state.phrase) return /[,:]$/.test(before) ? fields : offer('tests');
      // A word after a whole test may be its value.
      return among('tests', state.phrase) ? []
          : offer('tests', words.tests.filter(test => test.startsWith(`${state.phrase} `)), `${state.phrase} `);
    case 'joint':
      return /\s$/.test(before) ? [...offer('connectives', words.conditions.joints), ...parameters] : [];
    default:
      return parameters;
  }
}

const render = (item, _, {text, about}) => item.append(el('span', '', text), ' ', el('small', '', about));

/** The words that fit at the cursor, in the form that CodeMirror's show-hint takes. */
export function completions(editor) {
  const to = editor.getCursor();
  const line = editor.getLine(to.line).slice(0, to.ch);
  const typed = line.match(/[\w-]*$/)[0].toLowerCase();
  const from = CodeMirror.Pos(to.line, to.ch - typed.length);
  const before = line.slice(0, from.ch);
  const fitting = editor.getMode().name === 'pep' ? wordsAfter(before, editor.getTokenAt(from, true).state) : [];
  const list = fitting
      .filter(({text}, index) => text.startsWith(typed) && fitting.findIndex(other => other.text === text) === index)
      .sort((a, b) => a.text < b.text ? -1 : 1).map(word => ({...word, render}));
  // A finished word offers nothing, so that Enter starts a new line.
  return {from, to, list: list.some(({text}) => text === typed) ? [] : list};
}
