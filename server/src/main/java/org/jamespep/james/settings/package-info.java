/** The table of the operator's settings, and the ways in which their values are written. */
package org.jamespep.james.settings;
