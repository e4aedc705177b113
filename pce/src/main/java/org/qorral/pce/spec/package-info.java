/**
 * What a user asks for: the typed settings, the value that holds them, and its forms as JSON, TOML
 * and arguments.
 */
@NullMarked
package org.qorral.pce.spec;

import org.jspecify.annotations.NullMarked;
