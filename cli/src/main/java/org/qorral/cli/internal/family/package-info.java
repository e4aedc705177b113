/** The commands that start, list, check and end vQPUs. Not public API. */
@NullMarked
package org.qorral.cli.internal.family;

import org.jspecify.annotations.NullMarked;
