/** Finds outliers before any field is fitted. Internal. */
package org.pathline.fit.screening;
