/** Dense linear algebra, polynomials and searches for a minimum. Internal. */
package org.pathline.numerics;
