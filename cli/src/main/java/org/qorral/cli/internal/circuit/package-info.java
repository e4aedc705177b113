/** The commands for users' own circuits, and for devices. Not public API. */
@NullMarked
package org.qorral.cli.internal.circuit;

import org.jspecify.annotations.NullMarked;
