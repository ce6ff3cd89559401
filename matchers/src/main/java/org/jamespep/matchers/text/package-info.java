/**
 * Text as rules use it: words of a line, references, wildcards, and comparison that ignores case.
 */
package org.jamespep.matchers.text;
