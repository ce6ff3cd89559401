/** The attachments that {@code storepart} has stored, and the web links to them. */
package org.jamespep.james.downloads;
