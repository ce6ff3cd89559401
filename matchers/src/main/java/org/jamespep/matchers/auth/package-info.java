/** Who a message is really from: SPF, DKIM and DMARC. */
 * The values that come from DNS or a callback, and the interfaces through which a server provides
 * them.
 */
package org.jamespep.matchers.auth;
