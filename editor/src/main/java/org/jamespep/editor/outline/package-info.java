/** A rule file as a list of rules that a form can edit, and those rules as text again. */
package org.jamespep.editor.outline;
