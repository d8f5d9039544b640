/** Statistics of pairs of particles, and along tracks. Internal. */
package org.pathline.statistics.turbulence;
