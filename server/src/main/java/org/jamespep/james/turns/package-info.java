/** Shares out the threads that deliver mail among the accounts. */
package org.jamespep.james.turns;
