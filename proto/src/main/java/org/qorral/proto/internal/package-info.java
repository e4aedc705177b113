/** The mapping between the protocol's messages and circuit types. Not public API. */
@NullMarked
package org.qorral.proto.internal;

import org.jspecify.annotations.NullMarked;
