/** The users' web editor: its page, its HTTP API and its logins. */
package org.jamespep.editor;
