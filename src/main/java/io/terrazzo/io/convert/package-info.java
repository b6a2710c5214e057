/** What the commands inspect and convert do with a file. */
package io.terrazzo.io.convert;
