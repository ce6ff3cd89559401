// Starts the page.
import {loadActivity} from './activity.js';
import {$, guarded} from './dom.js';
import {anyUnsaved, drafts} from './drafts.js';
import {current, show, startFiles} from './files.js';
import {startImport} from './import.js';
import {learn} from './language.js';
import {api, logIn, logOut} from './session.js';
import {showTab} from './tabs.js';
import {startTry} from './try.js';
import {startVersions} from './versions.js';
import {startWizard} from './wizard.js';

for (const closer of document.querySelectorAll('[data-close]')) {
  closer.onclick = () => closer.closest('dialog').close();
}

addEventListener('beforeunload', event => {
  if (anyUnsaved()) event.preventDefault();
});

$('tab-rules').onclick = () => {
  showTab('rules');
  show(current);
};
$('tab-activity').onclick = () => {
  showTab('activity');
  $('refresh').click();
};
$('refresh').onclick = guarded(loadActivity);
$('logout').onclick = guarded(async () => {
  if (anyUnsaved() && !confirm('Log out, and lose your unsaved changes?')) return;
  await logOut();
  drafts.clear();
  location.reload();
});

guarded(async () => {
  $('who').textContent = await logIn();
  learn(await api('GET', 'vocabulary'));
  startWizard();
  startImport();
  startVersions();
  startTry();
  $('app').hidden = false;
  await startFiles();
})();
