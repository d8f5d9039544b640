/** Bases, constrained least squares, dense kernels and neighbour search. Internal. */
package org.pathline.numerics;
