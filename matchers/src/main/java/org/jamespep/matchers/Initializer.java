package org.jamespep.matchers;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/**
 * Marks a method that is called once, before use. James makes matchers and mailets in two steps.
 */
@Target(ElementType.METHOD)
public @interface Initializer {}
