/** The quantized image, templates, and where a pattern may lie. */
package io.terrazzo.pattern;
