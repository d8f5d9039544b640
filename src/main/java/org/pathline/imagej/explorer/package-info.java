/** Internal: the window of Explore Flow. */
package org.pathline.imagej.explorer;
