/** What is known of a site: a class for each {@link Input}, with its fields and its reader. */
package io.terrazzo.input;
