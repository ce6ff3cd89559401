/** A running PEP apart from James: its settings, its store and its features. */
package org.jamespep.james.server;
