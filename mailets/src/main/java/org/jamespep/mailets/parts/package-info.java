/** A recipient's copy of a message with some of its MIME parts replaced. */
package org.jamespep.mailets.parts;
