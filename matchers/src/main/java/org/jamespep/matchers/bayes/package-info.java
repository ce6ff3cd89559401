/**
 * The Bayesian spam filter: the tokens of a message, an account's model, and the score that they
 * give.
 */
package org.jamespep.matchers.bayes;
