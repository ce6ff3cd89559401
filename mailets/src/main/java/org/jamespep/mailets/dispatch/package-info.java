/** Turning a message into a page or a fax for the operator's gateways. */
package org.jamespep.mailets.dispatch;
