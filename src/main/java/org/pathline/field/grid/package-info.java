/** Internal: fields on a regular grid. */
package org.pathline.field.grid;
