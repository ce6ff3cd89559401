/** Writing the mail that PEP sends, so that text from a message or a user stays text. */
package org.jamespep.mailets.compose;
