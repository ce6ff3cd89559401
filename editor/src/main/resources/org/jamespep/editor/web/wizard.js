// Asks about a common job, shows the rules for it, and inserts them in mailrule.
import {goTo} from './code.js';
import {$, el, fault, guarded, say} from './dom.js';
import {MAILRULE, draftOf} from './drafts.js';
import {show} from './files.js';
import {JOBS} from './jobs.js';
import {api} from './session.js';

const PREVIEW_DELAY_MS = 250;
const form = $('wizard-form');
let previewing;

function field({label, tag = 'input', choices = {}, ...properties}) {
  const input = Object.assign(el(tag), properties);
  input.append(...Object.entries(choices).map(([value, text]) => new Option(text, value)));
  return input.type === 'checkbox' ? el('label', 'choice', input, label) : el('label', input.type, label, input);
}

function answers() {
  const given = {job: form.elements.job.value};
  for (const input of $('fields').querySelectorAll('[name]')) {
    given[input.name] = input.type === 'checkbox' ? input.checked : input.value.trim();
  }
  return given;
}

async function preview() {
  const asked = answers();
  let shown = [el('p', 'empty', 'Fill in the form to see the rules that it makes.')];
  if (form.checkValidity()) {
    shown = await api('POST', 'wizard', asked).then(
        ({rules, files, place}) => [
          el('h3', '', `Goes at the ${place} of mailrule`), el('pre', '', rules),
          ...files.flatMap(file => [el('h3', '', `Saved with it, as ${file.name}`), el('pre', '', file.text)]),
        ],
        failure => [el('p', 'empty', failure.message)]);
  }
  if (JSON.stringify(asked) === JSON.stringify(answers())) $('wizard-preview').replaceChildren(...shown);
}

function choose() {
  $('fields').replaceChildren(...JOBS[form.elements.job.value].fields.map(field));
  fault($('wizard'), '');
  preview();
}

async function insert() {
  const {rules, files, place} = await api('POST', 'wizard', answers());
  const mailrule = await draftOf(MAILRULE);
  const needed = await Promise.all(files.map(file => draftOf(file.name)));
  const lost = needed.filter((draft, index) => draft.unsaved && draft.text !== files[index].text);
  if (lost.length && !confirm(`Replace your unsaved text in ${lost.map(draft => draft.name).join(' and ')}?`)) return;
  needed.forEach((draft, index) => {
    draft.text = files[index].text;
    mailrule.needs.add(draft);
  });
  const old = mailrule.text.trimEnd();
  const parts = place === 'top' ? [rules.trimEnd(), old] : [old, rules.trimEnd()];
  mailrule.text = `${parts.filter(Boolean).join('\n\n')}\n`;
  $('wizard').close();
  show(mailrule);
  goTo(place === 'top' ? 1 : mailrule.doc.lineCount());
  say('The rules are in the editor. Try them, then save.');
}

export function startWizard() {
  $('jobs').append(...Object.entries(JOBS).map(([value, {title}], index) => el('label', 'choice',
      Object.assign(el('input'), {type: 'radio', name: 'job', value, checked: index === 0, onchange: choose}), title)));
  $('fields').oninput = () => {
    clearTimeout(previewing);
    previewing = setTimeout(preview, PREVIEW_DELAY_MS);
  };
  form.onsubmit = guarded(insert, $('wizard'));
  $('open-wizard').onclick = () => $('wizard').showModal();
  choose();
}
