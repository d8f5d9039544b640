/** A lattice of bins, the smooth mean on it, and what departs from that mean. Internal. */
package org.pathline.statistics.bins;
