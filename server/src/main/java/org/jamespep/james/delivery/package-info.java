/** The loop that delivers a mail to each recipient. */
package org.jamespep.james.delivery;
