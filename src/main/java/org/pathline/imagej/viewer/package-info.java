/** Internal: drives Fiji's 3D Viewer. */
package org.pathline.imagej.viewer;
