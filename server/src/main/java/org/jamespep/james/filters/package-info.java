/** The default SMTP filters that are shipped in the JAR. */
package org.jamespep.james.filters;
