/** Reads saved mail from mbox files, Maildirs and folders of messages. */
package org.jamespep.cli.mailbox;
