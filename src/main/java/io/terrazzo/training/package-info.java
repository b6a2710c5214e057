/** The images that a method learns from, their variables and their turns. */
package io.terrazzo.training;
