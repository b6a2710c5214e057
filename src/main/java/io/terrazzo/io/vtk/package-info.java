/** VTK image data, in XML and in the older format. */
package io.terrazzo.io.vtk;
