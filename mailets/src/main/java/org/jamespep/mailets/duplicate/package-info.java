/** What the condition {@code duplicate} remembers. */
package org.jamespep.mailets.duplicate;
