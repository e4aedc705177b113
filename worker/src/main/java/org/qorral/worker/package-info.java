/**
 * Where the coordinator and the simulator meet: the vQPUs that a spec asks for, and whole solves on
 * them.
 */
@NullMarked
package org.qorral.worker;

import org.jspecify.annotations.NullMarked;
