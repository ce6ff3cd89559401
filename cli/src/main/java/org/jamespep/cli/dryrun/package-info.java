/** The options from which the command line makes a server and an envelope for a dry run. */
package org.jamespep.cli.dryrun;
