/** The queue of pages and faxes, and the gateways that send them. */
package org.jamespep.james.gateway;
