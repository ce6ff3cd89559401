/** The table of the server's features. No other package depends on it. */
package org.jamespep.james.features;
