/** Speed measurements. Each prints its figures side by side, from one run. */
@NullMarked
package org.qorral.benchmarks;

import org.jspecify.annotations.NullMarked;
