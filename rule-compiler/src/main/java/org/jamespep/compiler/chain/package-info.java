/** Makes each parsed line a step of a chain. The table of actions, commands and tests is here. */
package org.jamespep.compiler.chain;
