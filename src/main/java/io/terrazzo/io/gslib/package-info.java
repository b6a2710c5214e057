/** GSLIB, SGeMS, geone and bare numbers. */
package io.terrazzo.io.gslib;
