/** What a simulation method implements, and the checks and caches that all methods share. */
@NullMarked
package org.qorral.simulator.internal.method;

import org.jspecify.annotations.NullMarked;
