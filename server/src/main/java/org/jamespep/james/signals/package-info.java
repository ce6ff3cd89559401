/** Outside spam scanners, and the score of a message for parental control. */
package org.jamespep.james.signals;
