// Switches between the page's sections.
import {$} from './dom.js';

export function showTab(chosen) {
  for (const name of ['rules', 'activity']) {
    $(name).hidden = name !== chosen;
    $(`tab-${name}`).setAttribute('aria-current', name === chosen ? 'page' : 'false');
  }
}
