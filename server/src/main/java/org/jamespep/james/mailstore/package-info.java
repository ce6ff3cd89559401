/** What the features that work on stored mail share. */
package org.jamespep.james.mailstore;
