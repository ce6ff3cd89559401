/**
 * What a name in a rule stands for: headers, special values, and the modifiers that change them.
 */
package org.jamespep.matchers.field;
