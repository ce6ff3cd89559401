/** Keeps stored accounts in step with James's users when those are deleted or renamed. */
package org.jamespep.james.accounts;
