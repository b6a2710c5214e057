/** Object-based training images. */
package io.terrazzo.generate;
