/** Li and Pan's constrained least squares on RBF-QR bases. Internal. */
package org.pathline.field.rbf;
