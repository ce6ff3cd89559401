/** Accounts' files in a PostgreSQL database that several nodes share. */
package org.jamespep.james.postgres;
