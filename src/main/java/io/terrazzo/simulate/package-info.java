/** What a method is: parameters, a model, and a plan of tasks that write a canvas. */
package io.terrazzo.simulate;
