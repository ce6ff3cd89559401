/** Automatic replies and notices, and the checks that keep them from robots and from repeating. */
package org.jamespep.mailets.reply;
