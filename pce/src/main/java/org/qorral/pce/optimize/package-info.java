/** What an optimiser is, and the list of them. Each optimiser has a package below this one. */
@NullMarked
package org.qorral.pce.optimize;

import org.jspecify.annotations.NullMarked;
