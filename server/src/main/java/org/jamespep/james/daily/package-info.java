/** Runs each account's {@code mailrule.daily} over its stored mail. */
package org.jamespep.james.daily;
