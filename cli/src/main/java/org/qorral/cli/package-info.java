/** The {@code qorral} command: flags, progress and wiring, with no logic of its own. */
@NullMarked
package org.qorral.cli;

import org.jspecify.annotations.NullMarked;
