// Switches between the page's sections. The address names the one that is shown.
import {$, say} from './dom.js';

/** Each section, and the tab under which it is. */
const TABS = {rules: 'rules', text: 'rules', inbox: 'inbox', settings: 'settings', activity: 'activity'};
const loaders = [];

export const isShown = name => !$(name).hidden;

/** Has the section loaded each time that it is shown. */
export const onShow = (name, load) => loaders.push({name, load});

export function reloadTab() {
  return Promise.all(loaders.filter(({name}) => isShown(name)).map(async ({load}) => load()))
      .catch(failure => say(failure.message, true));
}

function draw() {
  const named = location.hash.slice(1);
  const chosen = Object.hasOwn(TABS, named) ? named : 'rules';
  for (const [name, tab] of Object.entries(TABS)) {
    $(name).hidden = name !== chosen;
    $(`tab-${tab}`).setAttribute('aria-current', tab === TABS[chosen] ? 'page' : 'false');
  }
  return reloadTab();
}

export function showTab(name) {
  if (!isShown(name)) history.pushState(null, '', `#${name}`);
  return draw();
}

export function startTabs() {
  addEventListener('hashchange', draw);
  for (const tab of new Set(Object.values(TABS))) {
    $(`tab-${tab}`).onclick = () => {
      if (location.hash === `#${tab}`) reloadTab();
    };
  }
  return draw();
}
