/** What a user can ask for, with no window and no numerics. Internal, but for what docs/api.md lists. */
package org.pathline.commands;
