/** Averages over a recording, from the tracks themselves: mean flow, stresses and pressure. Internal. */
package org.pathline.statistics;
