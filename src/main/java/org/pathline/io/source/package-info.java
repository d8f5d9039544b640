/** What the formats share: the files that a user named, and the meaning of their columns. Internal. */
package org.pathline.io.source;
