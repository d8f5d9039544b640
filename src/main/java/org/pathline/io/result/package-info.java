/** The result folder, and each form in which a flow is written. Internal, but for what docs/api.md lists. */
package org.pathline.io.result;
