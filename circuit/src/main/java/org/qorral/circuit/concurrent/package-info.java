/** Threads and futures, as every module uses them. */
@NullMarked
package org.qorral.circuit.concurrent;

import org.jspecify.annotations.NullMarked;
