/** Internal: slices and charts, drawn alike on the screen and into files. */
package org.pathline.figure;
