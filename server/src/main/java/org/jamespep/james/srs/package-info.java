/**
 * The Sender Rewriting Scheme, by which forwarded mail passes SPF and its bounces find their way
 * back.
 */
package org.jamespep.james.srs;
