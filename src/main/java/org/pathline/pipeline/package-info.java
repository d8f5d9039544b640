/** The public API, and the reading of a fitted flow. Internal, but for what docs/api.md lists. */
package org.pathline.pipeline;
