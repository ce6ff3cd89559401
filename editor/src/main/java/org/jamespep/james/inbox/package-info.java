/** Reads and refiles a user's inbox for the editor. */
package org.jamespep.james.inbox;
