/** Finding flaws: windows that the image never shows, and the ends of bodies. */
package io.terrazzo.pattern.morphology;
