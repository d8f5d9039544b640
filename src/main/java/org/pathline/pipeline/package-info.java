/** The four steps in order, and the flow that they give. Internal, but for what docs/api.md lists. */
package org.pathline.pipeline;
