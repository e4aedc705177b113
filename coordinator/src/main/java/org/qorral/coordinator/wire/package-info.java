/** The mapping between the worker protocol's messages and PCE's types, for both of its ends. */
@NullMarked
package org.qorral.coordinator.wire;

import org.jspecify.annotations.NullMarked;
