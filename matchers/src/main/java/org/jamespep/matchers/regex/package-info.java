/** PEP's engine for PCRE syntax. It counts its steps, so that no pattern can stall a delivery. */
package org.jamespep.matchers.regex;
