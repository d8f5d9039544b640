/** Internal: the estimator that fits many frames at once, to the tracks and to the momentum equation. */
package org.pathline.fit.dynamics;
