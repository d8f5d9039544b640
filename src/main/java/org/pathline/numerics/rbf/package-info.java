/** Least squares on flat Gaussians, in the RBF-QR basis. Internal. */
package org.pathline.numerics.rbf;
