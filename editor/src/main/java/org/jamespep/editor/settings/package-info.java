/** The editor's settings, such as a vacation: how each stands in a mailrule, and in what order. */
package org.jamespep.editor.settings;
