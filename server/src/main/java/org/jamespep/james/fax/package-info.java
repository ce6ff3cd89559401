/** Lays a message out as a PDF for a fax gateway. */
package org.jamespep.james.fax;
