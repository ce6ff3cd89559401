// Looking at a file's earlier versions, and putting one back in the editor.
import {goTo} from './code.js';
import {$, fault, guarded, say} from './dom.js';
import {current} from './files.js';
import {size, when} from './format.js';
import {api, query} from './session.js';

async function preview() {
  const id = $('version-list').value;
  $('restore').disabled = true;
  const {text} = await api('GET', query('version', {name: current.name, id}));
  if (id !== $('version-list').value) return;
  $('version-text').textContent = text;
  $('restore').disabled = false;
}

async function open() {
  const {versions} = await api('GET', query('versions', {name: current.name}));
  $('version-list').replaceChildren(...versions.map(({id, saved, size: bytes}) =>
    new Option(`${when(saved)} · ${size(bytes)}`, id)));
  for (const id of ['version-choice', 'version-text', 'restore']) $(id).hidden = !versions.length;
  $('no-versions').hidden = versions.length > 0;
  if (versions.length) await preview();
  fault($('versions'), '');
  $('versions').showModal();
}

export function startVersions() {
  $('open-versions').onclick = guarded(open);
  $('version-list').onchange = () => preview().catch(failure => fault($('versions'), failure.message));
  $('restore').onclick = () => {
    current.text = $('version-text').textContent;
    $('versions').close();
    goTo(1);
    say('The earlier version is in the editor. Save to use it, or undo with Ctrl-Z.');
  };
}
