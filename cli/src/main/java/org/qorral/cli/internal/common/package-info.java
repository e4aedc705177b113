/** What all commands share: flags made from settings, printing and signals. Not public API. */
@NullMarked
package org.qorral.cli.internal.common;

import org.jspecify.annotations.NullMarked;
