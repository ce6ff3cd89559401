/** A read-only view of a message, which parses headers and MIME parts only as far as rules ask. */
package org.jamespep.matchers.message;
