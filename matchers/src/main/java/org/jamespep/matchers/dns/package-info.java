/**
 * The values that come from DNS or a callback, SPF, DKIM and DMARC among them, and the interfaces
 * through which a server provides them.
 */
package org.jamespep.matchers.dns;
