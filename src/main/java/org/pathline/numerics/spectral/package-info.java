/** Internal: fields as Fourier modes on a periodic grid, in floats. Lengths are in cells. */
package org.pathline.numerics.spectral;
