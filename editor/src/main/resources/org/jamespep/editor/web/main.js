// Starts the page.
import {startActivity} from './activity.js';
import {$, guarded} from './dom.js';
import {anyUnsaved, drafts} from './drafts.js';
import {startFiles} from './files.js';
import {startImport} from './import.js';
import {startInbox} from './inbox.js';
import {learn} from './language.js';
import {startRules} from './rules.js';
import {api, logIn, logOut} from './session.js';
import {startSettings} from './settings.js';
import {startTabs} from './tabs.js';
import {startTry} from './try.js';
import {startVersions} from './versions.js';

for (const closer of document.querySelectorAll('[data-close]')) {
  closer.onclick = () => closer.closest('dialog').close();
}

addEventListener('beforeunload', event => {
  if (anyUnsaved()) event.preventDefault();
});

$('logout').onclick = guarded(async () => {
  if (anyUnsaved() && !confirm('Log out, and lose your unsaved changes?')) return;
  await logOut();
  drafts.clear();
  location.reload();
});

guarded(async () => {
  $('who').textContent = await logIn();
  learn(await api('GET', 'vocabulary'));
  startRules();
  startInbox();
  startSettings();
  startActivity();
  startImport();
  startVersions();
  startTry();
  $('app').hidden = false;
  await startFiles();
  await startTabs();
})();
