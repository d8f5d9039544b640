/** Searches for the neighbours of points. Internal. */
package org.pathline.numerics.neighbours;
