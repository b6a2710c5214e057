/** Routes, the stream and authentication. */
package io.terrazzo.http;
