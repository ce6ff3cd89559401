/** Training an account's Bayesian filter, and measuring how well it does. */
package org.jamespep.mailets.bayes;
