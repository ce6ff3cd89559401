/**
 * The loop that delivers a mail to each recipient, and the dry run that decides in the same way.
 */
package org.jamespep.james.delivery;
