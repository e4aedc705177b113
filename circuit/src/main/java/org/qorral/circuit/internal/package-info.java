/** Helpers shared between Qorral's modules. Not public API. */
@NullMarked
package org.qorral.circuit.internal;

import org.jspecify.annotations.NullMarked;
