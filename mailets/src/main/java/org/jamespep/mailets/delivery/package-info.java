/**
 * One message for one recipient: what the rules have decided, and the commit that carries it out.
 */
package org.jamespep.mailets.delivery;
