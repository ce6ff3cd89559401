/** Mailing lists: their members, their headers, and requests to join or leave. */
package org.jamespep.mailets.lists;
