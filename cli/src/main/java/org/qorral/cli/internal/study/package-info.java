/** The commands for studies and reports. Not public API. */
@NullMarked
package org.qorral.cli.internal.study;

import org.jspecify.annotations.NullMarked;
