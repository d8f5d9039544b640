/** Local fields that are sums of matrix-valued kernels, and their hot loops. Internal. */
package org.pathline.field.kernel;
