/** The interface to an account's files, and the formats that actions write to them. */
package org.jamespep.mailets.store;
