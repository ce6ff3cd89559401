/** Holds the mail that rules have dropped, so that it can be restored. */
package org.jamespep.james.holding;
