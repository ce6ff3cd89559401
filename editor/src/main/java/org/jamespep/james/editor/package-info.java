/** Puts the users' editor on the web server, with James's passwords and inboxes. */
package org.jamespep.james.editor;
