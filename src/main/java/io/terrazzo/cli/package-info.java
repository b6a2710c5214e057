/** Commands. */
package io.terrazzo.cli;
