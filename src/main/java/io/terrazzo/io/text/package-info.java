/** Numbers in text, read and written without a string for each. */
package io.terrazzo.io.text;
