// The inbox mail that a rule matches, and applying the rule to it.
import {el} from './dom.js';

/**
 * `panel` goes beside the form and `offer` above its buttons. `show` takes the rule's text, or
 * nothing while the form is unfinished. `apply` follows the save, with a function that takes that back.
 */
export function matchingMail() {
  return {panel: el('div'), offer: el('div'), show(ruleText) {}, async apply(ruleText, undoSave) {}};
}
