/**
 * All that one recipient's rules can see: the message, its envelope, and what earlier rules have
 * set.
 */
package org.jamespep.matchers.scope;
