/** Copies accounts between folders and PostgreSQL, for {@code pep copy}. */
package org.jamespep.cli.copy;
