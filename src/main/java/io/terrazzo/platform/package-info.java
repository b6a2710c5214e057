/** The heap's limit, and writing a file whole or not at all. */
package io.terrazzo.platform;
