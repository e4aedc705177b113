/** A vQPU: the gRPC server around a simulator, in this process or on a TCP port. */
@NullMarked
package org.qorral.node;

import org.jspecify.annotations.NullMarked;
