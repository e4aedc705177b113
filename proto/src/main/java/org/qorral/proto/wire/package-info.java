/** The mapping between the protocol's messages and circuit types. */
@NullMarked
package org.qorral.proto.wire;

import org.jspecify.annotations.NullMarked;
